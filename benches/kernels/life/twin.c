#include "../twin.h"

long now[27][27], next[27][27];

long kernel(long rounds) {
    long total = 0;
    while (rounds--) {
        now[12][13] = now[13][12] = now[13][13] = now[14][13] = now[12][14] = 1;
        for (long i = 2; i <= 25; i++) {
            for (long j = 2; j <= 25; j++) {
                long near = now[i - 1][j - 1] + now[i - 1][j] + now[i - 1][j + 1] + now[i][j - 1];
                near += now[i][j + 1] + now[i + 1][j - 1] + now[i + 1][j] + now[i + 1][j + 1];
                next[i][j] = near == 3 || near + now[i][j] == 3;
            }
        }
        for (long i = 2; i <= 25; i++) {
            for (long j = 2; j <= 25; j++) total += now[i][j] = next[i][j];
        }
    }
    return total;
}
