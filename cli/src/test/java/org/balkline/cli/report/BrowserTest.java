package org.balkline.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.balkline.cli.Run;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Opens reports in Chromium. It needs {@code chromium} and {@code chromedriver} on the PATH. */
@Tag("browser")
class BrowserTest {
    private static final Path PAPER = Path.of("../examples/paper/linear.yaml");
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** For each chart, how many of its pixels have a colour, which axes and text do not. */
    private static final String COLOURED_PIXELS = """
            return [...document.querySelectorAll(".chart canvas")].map(canvas => {
              const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
              copy.drawImage(canvas, 0, 0);
              const pixels = copy.getImageData(0, 0, canvas.width, canvas.height).data;
              return pixels.filter((red, i) => i % 4 === 0 && pixels[i + 3] > 99 && Math.abs(red - pixels[i + 2]) > 50).length;
            });
            """;

    @TempDir
    static Path folder;

    private static ChromeDriver browser;

    @BeforeAll
    static void start() {
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--disable-dev-shm-usage")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        if ("root".equals(System.getProperty("user.name"))) {
            // Chromium does not start as root with its sandbox.
            options.addArguments("--no-sandbox");
        }
        // Naming the driver keeps Selenium from downloading one.
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        browser.manage().timeouts().implicitlyWait(PATIENCE);
        browser.get("about:blank");
        requests();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    @AfterEach
    void nothingWasLoggedOrFetched() {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();

        assertThat(requests())
                .filteredOn(address -> !address.startsWith("data:"))
                .containsExactly(browser.getCurrentUrl());
    }

    @ParameterizedTest
    @CsvSource({
        "paper/linear.yaml, joined=100, 1280, 12",
        "paper/linear.yaml, joined=100, 360, 12",
        "paper/linear.yaml, joined=null, 1280, 12",
        "paper/linear.yaml, joined=0, 1280, 12",
        "lunch-counter.yaml, moments=0, 360, 15",
        "supermarket.yaml, moments=0, 1280, 14",
        "support-line.yaml, join_probability=0.9, 360, 16"
    })
    void everyChartDrawsAndFitsTheScreen(String example, String setting, int width, int charts) throws IOException {
        open(width, Path.of("../examples", example), "--set", setting);
        assertEveryChartDrawsAndFits(width, charts);
    }

    @Test
    void aDayTooCostlyForItsDistributionSaysSoAndDrawsTheRest() throws IOException {
        Path page = Files.createTempFile(folder, "report", ".html");
        // The count window takes several times the updates for a distribution.
        Run run = Run.of(
                "report", "-o", page, "../examples/supermarket.yaml", "--set", "moments=0", "--engine", "counts");
        assertThat(run.status()).isZero();
        assertThat(run.err().lines()).singleElement().asString().contains("distribution of customers lost is left out");
        show(1280, page);
        assertEveryChartDrawsAndFits(1280, 13);
    }

    @ParameterizedTest
    @ValueSource(ints = {1280, 360})
    void aPlanDrawsItsShiftsAndEachOpenDay(int width) throws IOException {
        Path page = Files.createTempFile(folder, "plan", ".html");
        Run.of("plan", "../examples/deli/shifts.yaml", "--max-lost", "0.1", "--report", page)
                .result();
        show(width, page);

        assertEveryChartDrawsAndFits(width, 5);
        assertThat(browser.findElements(By.cssSelector(".shifts i")))
                .hasSizeGreaterThanOrEqualTo(10)
                .allMatch(bar -> bar.getSize().getWidth() > 0 && bar.getSize().getHeight() > 10);
    }

    private static void assertEveryChartDrawsAndFits(int width, int charts) {
        assertThat(colouredPixels()).hasSize(charts).allMatch(count -> count > 100);
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(width);
        for (WebElement chart : browser.findElements(By.className("chart"))) {
            assertThat(hover(chart)).containsPattern("\\d").doesNotContain("NaN", "undefined");
        }
    }

    @Test
    void theHeatMapIsDrawnAndGivesChancesOnHover() throws IOException {
        open(1280, PAPER);
        assertThat(colouredPixels().get(0)).isGreaterThan(50_000);
        assertThat(hover(browser.findElement(By.className("chart")))).contains("Mean", "90% range", "Chance of ");
    }

    @Test
    void labelsStayTextInLegendsTooltipsAndSavedFigures() throws IOException, InterruptedException {
        String label = "=<img src=x onerror=alert(1)><u>{a|\"b\"}&amp;<!--<script>";
        open(1280, Files.copy(PAPER, folder.resolve(label + ".yaml")), PAPER);
        WebElement figure = browser.findElement(By.xpath("//figure[figcaption/span='In the system']"));
        assertThat(hover(figure.findElement(By.className("chart")))).contains(label);
        assertThat(browser.getTitle()).contains(label);
        assertThat(browser.findElement(By.cssSelector("tbody th")).getText()).isEqualTo(label);
        assertThat(browser.findElement(By.cssSelector("figcaption span")).getText())
                .isEqualTo(label);
        assertThat(browser.findElements(By.cssSelector(".legend button")))
                .map(WebElement::getText)
                .contains(label);
        assertThat(browser.executeScript("return document.querySelectorAll('img, u').length"))
                .isEqualTo(0L);

        figure.findElement(By.xpath(".//button[.='CSV']")).click();
        assertThat(Files.readAllLines(saved("in-the-system.csv")))
                .hasSize(1 + 4 * 101)
                .contains("\"'" + label.replace("\"", "\"\"") + "\",0,0");
    }

    @Test
    void aLegendEntryHidesItsLinesAndAFigureSavesAsAPicture() throws IOException, InterruptedException {
        open(1280, PAPER);
        browser.findElement(By.xpath("//button[.='PNG']")).click();
        var picture = ImageIO.read(saved("number-in-the-system.png").toFile());
        assertThat(picture.getRGB(picture.getWidth() / 2, picture.getHeight() / 2))
                .isNotEqualTo(picture.getRGB(0, 0));

        browser.findElement(By.xpath("//button[.='Given that 100 joined']")).click();
        assertThat(colouredPixels().subList(1, 7)).allMatch(count -> count < 100);
    }

    @ParameterizedTest
    @ValueSource(ints = {1280, 360})
    void aHistoryDrawsItsDaysWithTheirRanges(int width) throws IOException, InterruptedException {
        open(width, Path.of("../examples/deli/deli.yaml"), "--set", "history.profiles=all");
        assertThat(colouredPixels())
                .hasSize(2 + 1)
                .filteredOn(count -> count > 100)
                .hasSize(1 + 1);
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(width);
        assertThat(browser.findElements(By.cssSelector(".week td[style]"))).hasSize(6 * 7);
        assertThat(hover(browser.findElement(By.className("chart"))))
                .containsPattern("Date\\w+, \\d+ Mar 2025")
                .doesNotContain("NaN", "undefined");

        browser.findElement(By.xpath("//button[.='CSV']")).click();
        Path table = saved("lost-on-each-day.csv");
        assertThat(Files.readAllLines(table))
                .hasSize(1 + 3 * 36)
                .anyMatch(line -> line.startsWith("\"90% range, top\",2025-03-03,"));
        Files.delete(table);
    }

    @ParameterizedTest
    @ValueSource(ints = {1280, 360})
    void aCallLogDrawsWhatWasLearnt(int width) throws IOException {
        open(
                width,
                Path.of("../examples/calls.csv"),
                "--set",
                "history.profiles=all",
                "--set",
                "money.per_customer=6.5");
        // The two charts of counts and of service times are grey.
        assertThat(colouredPixels())
                .hasSize(2 + 3 + 1 + 1)
                .filteredOn(count -> count > 100)
                .hasSize(1 + 2 + 1 + 1);
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(width);
        assertThat(browser.findElements(By.cssSelector(".calendar .track"))).hasSize(2 + 6);
        assertThat(browser.findElements(By.cssSelector(".stints .track"))).hasSize(3);
    }

    private static void open(int width, Object... arguments) throws IOException {
        Path page = Files.createTempFile(folder, "report", ".html");
        Run.of(Stream.concat(Stream.of("report", "-o", page), Stream.of(arguments))
                        .toArray())
                .resultOfAnyCount();
        show(width, page);
    }

    private static void show(int width, Path page) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        browser.get(page.toUri().toString());
    }

    private static String hover(WebElement chart) {
        browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", chart);
        new Actions(browser).moveToElement(chart).perform();
        return chart.findElement(By.className("hover")).getDomProperty("textContent");
    }

    private static List<Long> colouredPixels() {
        List<?> counts = (List<?>) browser.executeScript(COLOURED_PIXELS);
        return counts.stream().map(Long.class::cast).toList();
    }

    /** The addresses asked for since the last call. */
    private static List<String> requests() {
        return browser.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(entry -> JsonParser.parseString(entry.getMessage()).getAsJsonObject())
                .map(entry -> entry.getAsJsonObject("message"))
                .filter(message -> message.get("method").getAsString().equals("Network.requestWillBeSent"))
                .map(BrowserTest::address)
                .toList();
    }

    private static String address(JsonObject message) {
        return message.getAsJsonObject("params")
                .getAsJsonObject("request")
                .get("url")
                .getAsString();
    }

    private static Path saved(String name) throws IOException, InterruptedException {
        Path file = folder.resolve(name);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!(Files.exists(file) && Files.size(file) > 0) && System.nanoTime() < deadline) {
            Thread.sleep(50);
        }
        return file;
    }

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(directory -> new File(directory, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(program + " is not on the PATH"));
    }
}
