20 goto 30:rem Hello
30 ?"x";1.50;&hff;1e3;a.b:if a then 40 else 40 'c
40 list 20-
50 data a, b
