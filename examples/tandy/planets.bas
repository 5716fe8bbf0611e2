10 REM PLANETS
20 REM A database kept with DBCALLS.LIB: type a letter to list, sort, find, add or delete.
30 DEFINT F,H-K,N,R:DIM QUERY(40),F(3),HEADING$(3)
40 ROOM$="                ":FOR I=0 TO 3:READ HEADING$(I):NEXT
50 DATA Name,Radius,Year,Moons
60 LIBRARY "DBCALLS.LIB":ON ERROR GOTO 900
70 CALL DBOPEN("PLANETS.DAT",2,H)
80 FOR I=0 TO 3:CALL FGID(H,HEADING$(I),F(I)):NEXT
90 CLS:GOSUB 200
100 'The menu
110 LINE INPUT "List, Sort, Find, Add, Delete or Quit? ";A$:IF A$="" THEN 110
120 FOR K=1 TO 6:IF (ASC(A$) AND 223)<>ASC(MID$("LSFADQ",K)) THEN NEXT:GOTO 110
130 ON K GOSUB 200,300,400,500,600:IF K<6 THEN 110
140 CALL DBCLOSE(H):LIBRARY CLOSE:END
200 'List
210 GOSUB 700:CALL RNUMF(H,N):FOR R=0 TO N-1:GOSUB 750:NEXT:RETURN
300 'Sort: names go up and numbers go down
310 INPUT "By 1 name, 2 radius, 3 year or 4 moons";J:IF J<1 OR J>4 THEN RETURN
320 CALL DBSORT(H,-(J>1),F(J-1)):GOTO 200
400 'Find, in either case and with wild cards
410 LINE INPUT "Name, with * for any letters? ";A$
420 CALL QSTART(H,QUERY()):CALL QFIELD(H,QUERY(),F(0),0,6,LEFT$(A$,16)):CALL QEND(H,QUERY())
430 GOSUB 700:R=0
440 CALL RFIND(H,R,0,QUERY(),R):GOSUB 750:R=R+1:GOTO 440
450 RETURN
500 'Add
510 INPUT "Name, radius in km, year in days, moons";A$,V(1),V(2),V(3)
520 CALL RCREATE(H):CALL FPUT(H,F(0),LEFT$(A$,16))
530 FOR J=1 TO 3:CALL FPUT(H,F(J),V(J)):NEXT:CALL RCLOSE(H):RETURN
600 'Delete
610 INPUT "Number";R:CALL RNUMF(H,N):IF R<1 OR R>N THEN PRINT "There is no such record.":RETURN
620 CALL RDELETE(H,R-1):RETURN
700 'The headings
710 COLOR 1:PRINT " No  Name              Radius, km   Year, days   Moons ":COLOR 0:RETURN
750 'Record R. A string is read into the room that its variable already has
760 A$=ROOM$:CALL FRGET(H,R,F(0),A$):FOR J=1 TO 3:CALL FRGET(H,R,F(J),V(J)):NEXT
770 PRINT USING "###  \              \  ########,#   ######,#.#   #####";R+1;A$;V(1);V(2);V(3):RETURN
800 'The first run makes the database
810 CALL DBCREATE("PLANETS.DAT",H)
820 FOR I=0 TO 3:CALL FCREATE(H,HEADING$(I),1-(I>0),F(I)):NEXT
830 FOR I=1 TO 6:READ A$,V(1),V(2),V(3):GOSUB 520:NEXT:GOTO 90
840 DATA Mercury,2440,88,0,Venus,6052,224.7,0,Earth,6371,365.3,1
850 DATA Mars,3390,687,2,Jupiter,69911,4332.6,16,Saturn,58232,10759.2,17
900 'Two failures are expected: no file yet, and no more matches
910 IF ERR=91 THEN CALL DBERROR(CAUSE) ELSE ON ERROR GOTO 0
920 IF CAUSE=2 THEN RESUME 800
930 IF CAUSE=66 THEN RESUME 450
940 PRINT "Database error";CAUSE:ON ERROR GOTO 0
