#include "../twin.h"

long flags[8192];

long kernel(long rounds) {
    long count = 0;
    while (rounds--) {
        count = 0;
        for (long i = 1; i <= 8191; i++) flags[i] = 1;
        for (long i = 1; i <= 8191; i++) {
            if (!flags[i]) continue;
            long prime = i + i + 1;
            for (long k = i + prime; k <= 8191; k += prime) flags[k] = 0;
            count++;
        }
    }
    return count;
}
