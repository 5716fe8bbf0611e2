20 PRINT VAL("12AB");VAL(" 1 2");VAL("-.5");VAL("1E2");VAL("1E");VAL("&HFF");VAL("&O17")
30 PRINT VAL("+3");VAL("--3");VAL(".");VAL("1D2");VAL("1,2");VAL("&");VAL("1%")
