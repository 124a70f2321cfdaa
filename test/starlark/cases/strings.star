# A string is bytes.
eq([len("é"), "é".upper(), "é".isalpha()], [2, "é", False])
eq(["abc"[0], "abc"[-1], "abc"[1:], "abc"[:-1], "abc"[::-1], "abc"[2:1], "abc"[-9:9]], ["a", "c", "bc", "ab", "cba", "", "abc"])
eq(["abcde"[::2], "abcde"[3:0:-2], "abcde"[9:-9:-1], "abc"[None:None:None]], ["ace", "db", "edcba", "abc"])
eq(repr("\001\t\n\r\"\\'"), r'''"\x01\t\n\r\"\\'"''')
---
# The operator `%`.
eq(["%s %r %%" % ("a", "a"), "%s" % [1], "%s" % ((1,),), "none" % ()], ['a "a" %', "[1]", "(1,)", "none"])
eq("%d %d %x %o %X" % (-3, 2.9, -2, 8, 255), "-3 2 fffffffe 10 FF")
eq("%x %x" % (-(1 << 40), -(1 << 70)), "ffffff0000000000 -400000000000000000")
eq("%f %e %G %g" % (0.5, 999999.9999995, 1e20, 2), "0.500000 1.000000e+06 1E+20 2.0")
eq("%E %F" % (1500.0, float("inf")), "1.500000E+03 +inf")
---
"%s %s" % 1  ### not enough arguments
---
"%s" % (1, 2)  ### not all arguments converted
---
"100%" % ()  ### incomplete format.*%%
---
"%5d" % 1  ### unsupported format character "5".*without widths
---
"%d" % "1"  ### got string for '%d'
---
"%d" % float("nan")  ### want a finite number
---
"abc"[3]  ### out of range
---
"abc"[-4]  ### out of range
---
"abc"[::0]  ### step cannot be (zero|0)
---
[c for c in "abc"]  ### not iterable.*elems
