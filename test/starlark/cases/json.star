eq(json.encode({"b": [1.0, None], "a": 1 << 70}), '{"a":1180591620717411303424,"b":[1.0,null]}')
eq(json.encode([True, (1,), range(2), "\"\n"]), '[true,[1],[0,1],"\\"\\n"]')
eq(json.decode(' {"a": [1, 1.0, -2e1, true, false, null, {}]} '), {"a": [1, 1.0, -20.0, True, False, None, {}]})
eq(json.decode('"\\n\\/\\u0041\\\\u0041"'), "\n/A\\u0041")
eq([json.decode("{", None), json.decode("null", 1)], [None, None])
eq(json.indent('{"a":[],"b":[1,2]}', indent = " "), '{\n "a": [],\n "b": [\n  1,\n  2\n ]\n}')
eq(json.encode_indent([1], prefix = ">"), "[\n>\t1\n>]")
---
# An escape becomes UTF-8. Bazel 7 makes one byte of this one.
eq(json.decode('"\\u00e9"'), "é")
---
json.decode("[1,]")  ### invalid JSON
---
json.decode("1 2")  ### invalid JSON
---
json.decode("{1: 2}")  ### string
---
json.indent("[")  ### invalid JSON
---
json.encode({1: 2})  ### got int, want string
---
json.encode(float("inf"))  ### cannot encode
---
json.encode(len)  ### cannot encode
