#include "../twin.h"

long data[] = {1000, 16,  23, 92,  131, 257, 29, 49, 144, 368, 53, 60,  238, 443, 63,  67,  185,
               284,  89, 187, 82, 172, 117, 301, 41, 77,  203, 391, 97, 160, 59,  131, 151, 299};
long best[1002];

long kernel(long rounds) {
    long room = 0;
    while (rounds--) {
        long *next = data;
        room = *next++;
        for (long j = 1; j <= room + 1; j++) best[j] = 0;
        for (long items = *next++; items > 0; items--) {
            long weight = *next++, value = *next++;
            for (long j = room + 1; j > weight; j--) {
                if (best[j - weight] + value > best[j]) best[j] = best[j - weight] + value;
            }
        }
    }
    return best[room + 1];
}
