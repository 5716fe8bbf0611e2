20 PRINT "A"<"B";"A"<"AB";""<"A";"a">"B";"A"="A ";CHR$(200)>"Z";"AB"<>"AB";"B">="B"
