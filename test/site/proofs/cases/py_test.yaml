- says: A file that only defines them exits with 0, and so passes without having run any
  files:
    it.py: |
      import unittest
      class Doomed(unittest.TestCase):
          def test_fails(self):
              self.fail()
  build: py_test(name = "it", srcs = ["it.py"])
