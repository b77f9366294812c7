package dev.bugcast.report.internal.charts;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngTest {
    private static final int WIDTH = 300;

    @Test
    void flatAreasKeepTheirExactColoursAmongMoreShadesThanAPaletteHolds() throws IOException {
        int[] pixels = new int[WIDTH * 4];
        Arrays.setAll(pixels, i -> (i % 32 * 8) << 16 | (i / 32 % 19 * 8) << 8);
        Arrays.fill(pixels, 2 * WIDTH, 3 * WIDTH, Plot.BLUE);
        Arrays.fill(pixels, 3 * WIDTH, 4 * WIDTH, 0xFFFFFF);

        BufferedImage image = ImageIO.read(new ByteArrayInputStream(Png.of(pixels, WIDTH)));

        assertThat(image.getHeight()).isEqualTo(4);
        assertThat(image.getRGB(0, 2, WIDTH, 1, null, 0, WIDTH)).containsOnly(0xFF000000 | Plot.BLUE);
        assertThat(image.getRGB(0, 3, WIDTH, 1, null, 0, WIDTH)).containsOnly(0xFFFFFFFF);
        // The rare shades have no blue, and nor has any that is near them.
        assertThat(Arrays.stream(image.getRGB(0, 0, WIDTH, 2, null, 0, WIDTH)).map(rgb -> rgb & 0xFF))
                .containsOnly(0);
    }
}
