// Programs that several tests use.

/** A red block on the TI's row 12, from column 10. The joystick moves it, and the key Q ends the game. */
export const BLOCK_GAME = `100 CALL CLEAR
110 CALL CHAR(128,"FFFFFFFFFFFFFFFF")
120 CALL COLOR(13,9,1)
130 C=10
140 CALL HCHAR(12,C,128)
150 CALL JOYST(1,X,Y)
160 CALL KEY(0,K,S)
170 IF K=81 THEN 220
180 IF (X=0)+(C+X/4>20)+(C+X/4<5) THEN 150
190 CALL HCHAR(12,C,32)
200 C=C+X/4
210 GOTO 140
220 PRINT "ENDED AT";C
`;

/** A Tandy program that counts its runs in a file. */
export const VISIT_COUNTER = `10 ON ERROR GOTO 60
20 OPEN "COUNT.DAT" FOR INPUT AS #1: INPUT #1,N: CLOSE
30 N=N+1: OPEN "COUNT.DAT" FOR OUTPUT AS #1: PRINT #1,N: CLOSE
40 PRINT "Visit";N
50 END
60 RESUME 30
`;
