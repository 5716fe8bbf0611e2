#include "../twin.h"

long kernel(long rounds) {
    long total = 0;
    while (rounds--) {
        for (int i = 0; i <= 23; i++) {
            for (int j = 0; j <= 63; j++) {
                decimal a = j / 21.DD - 2.1DD, b = i / 9.7DD - 1.2DD, x = 0, y = 0;
                long k = 0;
                for (; k < 50; k++) {
                    decimal u = x * x, v = y * y;
                    if (u + v > 4) break;
                    y = 2 * x * y + b;
                    x = u - v + a;
                }
                total += k;
            }
        }
    }
    return total;
}
