#include "../twin.h"

decimal rod[101];

long kernel(long rounds) {
    decimal total = 0;
    while (rounds--) {
        for (int i = 1; i <= 100; i++) rod[i] = 20 + i / 7.DD;
        rod[1] = 451.5DD;
        for (int step = 1; step <= 50; step++) {
            for (int i = 2; i <= 99; i++) rod[i] += .23DD * (rod[i - 1] - 2 * rod[i] + rod[i + 1]);
        }
        total += rod[5];
    }
    return total;
}
