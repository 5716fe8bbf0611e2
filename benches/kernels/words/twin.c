#include <string.h>

#include "../twin.h"

char text[] = "IT WAS A DARK AND STORMY NIGHT AND THE RAIN FELL IN SHEETS ";

long kernel(long rounds) {
    long total = 0, length = strlen(text);
    char word[21] = "", last[21];
    while (rounds--) {
        last[0] = 0;
        for (long start = 0, i = 0; i < length; i++) {
            if (text[i] != ' ') continue;
            if (i != start) {
                memcpy(word, text + start, i - start);
                word[i - start] = 0;
            }
            start = i + 1;
            if (strcmp(word, "AND") == 0) total++;
            if (strcmp(word, last) > 0) strcpy(last, word);
        }
        total += strlen(last);
        char first = text[0];
        memmove(text, text + 1, length - 1);
        text[length - 1] = first;
    }
    return total;
}
