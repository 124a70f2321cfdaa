"""What a rule needs in order to be declared, and that the pages do not describe."""

PyCcLinkParamsInfo = provider(doc = "The native libraries below a Python target.")

PyExecutableInfo = provider(doc = "How a Python program is started.")

def schema_only(_ctx):
    fail("This module only describes the rules. Depend on the real rules_python to build with them.")
