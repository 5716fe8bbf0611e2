10 REM CURVES
20 REM Three ways to fill 480 by 128 pixels: string art, a rose and a Sierpinski triangle.
30 DEFINT I-N,X-Y:KEY OFF:CLS
40 FOR I=0 TO 2:LINE (I*160,0)-STEP(158,118),1,B
50 READ TITLE$:LOCATE 16,I*27+14-LEN(TITLE$)\2:PRINT TITLE$;:NEXT
60 DATA String art,Rose,Sierpinski
100 'Straight lines from each side of the frame to the next
110 FOR I=0 TO 12:X=I*158\13:Y=I*118\13
120 LINE (X,0)-(158,Y):LINE -(158-X,118):LINE -(0,118-Y):LINE -(X,0)
130 NEXT
200 'A rose with seven petals. Turning a point by a fixed angle spares a SIN and a COS at each step
210 STRIDE=ATN(1)*4/140:C1=COS(STRIDE):S1=SIN(STRIDE):C7=COS(7*STRIDE):S7=SIN(7*STRIDE)
220 A=1:B=0:R=55:Q=0:PSET (239,4)
230 FOR I=1 TO 140
240 T=A*C1-B*S1:B=A*S1+B*C1:A=T:T=R*C7-Q*S7:Q=R*S7+Q*C7:R=T
250 LINE -(239+R*B,59-R*A)
260 NEXT
300 'The odd numbers in Pascal's triangle. I AND NOT Y is zero for just those
310 FOR Y=0 TO 31:I=Y
320 LINE (397-Y*2+I*4,11+Y*3)-STEP(3,2),1,BF
330 IF I THEN I=(I-1) AND Y:GOTO 320
340 NEXT
350 LOCATE 1,1
