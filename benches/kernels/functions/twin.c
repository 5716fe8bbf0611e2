/* glibc has no decimal functions, so this twin is binary. */
#include <math.h>

#include "../twin.h"

long kernel(long rounds) {
    double total = 0;
    while (rounds--) {
        total = 0;
        for (int i = 1; i <= 1000; i++) {
            double x = i / 317.0;
            total += sqrt(x) * sin(x) + log(x + 1) * exp(-x) + atan(x);
        }
    }
    return total * 100;
}
