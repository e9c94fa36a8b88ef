package org.thalweg.io.report;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.results.Tool;

/** Opens a report in Chromium, with no network, and lets a script use it. */
final class Browser {
    private static final String HANDS = """
            const seen = {};
            const all = (selector) => [...document.querySelectorAll(selector)];
            const texts = (selector) => all(selector).map((element) => element.textContent).join("|");
            const press = (label) => all("#maps button").find((button) => button.textContent === label).click();
            const wait = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
            /** Where a map position is on the screen, as the axes' own labels tell. */
            function locate(east, north) {
              const along = (axis, position, side) => {
                const ticks = [...all("#maps svg.map > g")[axis].querySelectorAll(".tick")];
                const value = (tick) => Number(tick.textContent.replaceAll(",", "").replace("\u2212", "-"));
                const place = (tick) => tick.getScreenCTM()[side] - 0.5;
                return d3.scaleLinear([ticks[0], ticks.at(-1)].map(value), [ticks[0], ticks.at(-1)].map(place))(position);
              };
              return { clientX: along(0, east, "e"), clientY: along(1, north, "f") };
            }
            function point(east, north) {
              all("#maps svg.map")[0].dispatchEvent(new PointerEvent("pointermove", locate(east, north)));
              return texts("#maps .readout").replace(/.*: /, "");
            }
            function colour(east, north) {
              const canvas = all("#maps canvas")[0];
              const { left, top } = canvas.getBoundingClientRect();
              const { clientX, clientY } = locate(east, north);
              return [...canvas.getContext("2d").getImageData(clientX - left, clientY - top, 1, 1).data].slice(0, 3);
            }
            """;

    private Browser() {}

    /** What the script put into {@code seen}, with the page's own faults under "faults". */
    static JsonObject use(Path report, String script) throws IOException, InterruptedException {
        Path page = report.resolveSibling("used.html");
        Files.writeString(page, Files.readString(report) + "<script>(async () => {" + HANDS + "try {" + script + """
                } catch (fault) { seen.thrown = String(fault.stack); }
                seen.faults = texts(".fault") + (seen.thrown ?? "") + (/NaN|undefined|Infinity/.exec(main.html().replace(/<pre>.*/s, "")) ?? "");
                document.documentElement.textContent = "SEEN " + encodeURIComponent(JSON.stringify(seen));
                })();</script>""");
        String output = Tool.run(
                page.getParent(),
                "chromium",
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + page.resolveSibling("profile"),
                "--window-size=1300,1000",
                "--virtual-time-budget=5000",
                "--dump-dom",
                page.toUri().toString());
        Matcher seen = Pattern.compile("SEEN (%7B[^<]*)").matcher(output);
        assertTrue(seen.find(), output.substring(0, Math.min(2000, output.length())));
        return JsonParser.parseString(URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8))
                .getAsJsonObject();
    }
}
