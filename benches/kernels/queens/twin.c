#include <stdlib.h>

#include "../twin.h"

long column[9];

static int attacked(long row) {
    for (long i = 1; i != row; i++) {
        long gap = column[i] - column[row];
        if (gap == 0 || labs(gap) == row - i) return 1;
    }
    return 0;
}

long kernel(long rounds) {
    long count = 0;
    while (rounds--) {
        long row = 1;
        column[1] = 0;
        while (row > 0) {
            if (++column[row] > 8) row--;
            else if (attacked(row)) continue;
            else if (row == 8) count++;
            else column[++row] = 0;
        }
    }
    return count;
}
