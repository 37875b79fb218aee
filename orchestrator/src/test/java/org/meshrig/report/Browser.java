package org.meshrig.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.meshrig.results.ResultFolder;
import org.meshrig.testing.Shell;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** A headless Chromium of the test's own, which notes every console message and every request. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;
    private final Path downloads;

    Browser(Path downloads) {
        this.downloads = downloads;
        ChromeOptions options = new ChromeOptions()
                .setBinary(Shell.program("chromium").toFile())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update");
        if (Shell.asRoot()) {
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability("goog:loggingPrefs", logs);
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Shell.program("chromedriver").toFile())
                .build();
        driver = new ChromeDriver(service, options);
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        driver.get("data:,");
        complaints();
    }

    void open(Path folder, int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
        driver.get(folder.resolve(ResultFolder.REPORT).toUri().toString());
        awaitDrawing();
    }

    void awaitDrawing() {
        await(() -> value("""
            !document.querySelector('[aria-busy=true]') && [...document.querySelectorAll('section')]
              .every((card) => !card.querySelector('[aria-label$=".svg"]') || card.querySelector('svg'))
            """).asBoolean());
    }

    void await(Callable<Boolean> condition) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(30))
                .atMost(Duration.ofMinutes(1))
                .until(condition);
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** Activates a button by keyboard. */
    void press(String selector) {
        find(selector).sendKeys(Keys.ENTER);
        awaitDrawing();
    }

    String text(String selector) {
        return find(selector).getDomProperty("textContent");
    }

    List<String> texts(String selector) {
        return value("[...document.querySelectorAll(arguments[0])].map((each) => each.textContent)", selector)
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    JsonNode value(String expression, Object... arguments) {
        return parsed((String) driver.executeScript("return JSON.stringify(" + expression + ")", arguments));
    }

    /** Presses the button that saves this file, and gives the file's text. */
    String download(String name) throws IOException {
        press("[aria-label='Save " + name + "']");
        Path file = downloads.resolve(name);
        await(() -> Files.exists(file) && Files.size(file) > 0);
        String text = Files.readString(file);
        Files.delete(file);
        return text;
    }

    /** Since the last call: all console messages, and all requests but those for a report or for data in memory. */
    List<String> complaints() {
        Stream<String> requests = driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(entry -> parsed(entry.getMessage()).get("message"))
                .filter(message -> message.get("method").asText().equals("Network.requestWillBeSent"))
                .map(message -> message.at("/params/request/url").asText())
                .filter(url -> !url.matches("(data|blob):.*|file:.*/report\\.html"));
        return Stream.concat(
                        requests,
                        driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                                .map(LogEntry::toString))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static JsonNode parsed(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (JsonProcessingException e) {
            throw new AssertionError(json, e);
        }
    }
}
