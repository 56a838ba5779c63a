#include "image/image.h"

double gamma_encode(double light, double gamma) {
    if (gamma != GAMMA_SRGB) return pow(light, 1 / gamma);
    return light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
}

double gamma_decode(double value, double gamma) {
    if (gamma != GAMMA_SRGB) return pow(value, gamma);
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

void gamma_table_init(GammaTable *table, double gamma, bool round_down) {
    table->least_light[0] = 0;
    table->least_light[256] = INFINITY;
    for (int byte = 1; byte < 256; byte++) {
        // Round values such as 0.1 and 0.5 lie exactly between two bytes. The margin rounds them
        // up whichever way the last bit of the arithmetic fell.
        table->least_light[byte] =
            gamma_decode((byte - (round_down ? 0 : 0.5)) / 255, gamma) * (1 - ROUNDING);
    }
    for (int i = 0, byte = 0; i <= GAMMA_STEPS; i++) {
        while ((double)i / GAMMA_STEPS >= table->least_light[byte + 1]) byte++;
        table->byte[i] = (uint8_t)byte;
    }
}
