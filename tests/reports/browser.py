"""Headless Chromium, driven over the pipes of its DevTools protocol."""

import base64
import json
import os
import select
import subprocess
from pathlib import Path

_FLAGS = (
    *("--headless", "--no-sandbox", "--disable-gpu", "--hide-scrollbars", "--remote-debugging-pipe", "--no-first-run"),
    *(
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND",
    ),
    "--disable-features=BackForwardCache",
)
_PATIENCE_SECONDS = 120
# Put there by `npm install --prefix tests/reports`.
AXE = Path(__file__).parent / "node_modules/axe-core/axe.min.js"


def _showing(selector, words):
    return f"""[...document.querySelectorAll({json.dumps(selector)})]
        .find((each) => each.checkVisibility() && each.textContent.includes({json.dumps(words)}))"""


class Browser:
    def __init__(self, profile):
        # Chromium reads commands from descriptor 3, and answers on 4.
        shell = ("sh", "-c", 'exec chromium "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh")
        self._process = subprocess.Popen(
            [*shell, *_FLAGS, f"--user-data-dir={profile}"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
        )
        self._unread, self._sent, self._session, self._events = b"", 0, {}, []
        target = self._ask("Target.createTarget", url="about:blank")
        self._session = self._ask("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self._ask(f"{domain}.enable")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.communicate(timeout=_PATIENCE_SECONDS)  # it quits when its pipe closes

    def open(self, page, width, height, scale=1):
        metrics = {"width": width, "height": height, "deviceScaleFactor": scale, "mobile": width < 600}
        self._ask("Emulation.setDeviceMetricsOverride", **metrics)
        self._loading("Page.navigate", url=page.as_uri())

    def follow(self, words):
        """Click the first link with these words, which leads to another page."""
        self._loading("Runtime.evaluate", expression=f"{_showing('a', words)}.click()", userGesture=True)

    def go_back(self):
        # Not by a script, whose page can be gone before it answers.
        history = self._ask("Page.getNavigationHistory")
        self._loading("Page.navigateToHistoryEntry", entryId=history["entries"][history["currentIndex"] - 1]["id"])

    def click(self, selector, words=""):
        """With the pointer, so that it fails where something covers the element."""
        place = self.value(f"""(async () => {{
            const element = {_showing(selector, words)};
            // Charts take their true height only once they are in view, which moves what is below them.
            for (let frame = 0; frame < 4; frame++) {{
                element.scrollIntoView({{block: "center", inline: "center"}});
                await new Promise(requestAnimationFrame);
            }}
            const box = element.getClientRects()[0];
            return {{x: box.x + box.width / 2, y: box.y + box.height / 2}};
        }})()""")
        for action in ("mousePressed", "mouseReleased"):
            self._ask("Input.dispatchMouseEvent", type=action, button="left", clickCount=1, **place)

    def press(self, key, code):
        for action in ("keyDown", "keyUp"):
            self._ask("Input.dispatchKeyEvent", type=action, key=key, windowsVirtualKeyCode=code)

    def filter(self, typed):
        """Type into the filter, and return the text of each row and chart that then shows."""
        self.value('{ const filter = document.getElementById("filter"); filter.focus(); filter.select() }')
        self._ask("Input.insertText", text=typed)
        return self.texts(".block > .scroll > table > tbody > tr, figure, .story")

    def texts(self, selector):
        """Of the elements that show."""
        found = self.value(f"""[...document.querySelectorAll({json.dumps(selector)})]
            .filter((each) => each.checkVisibility()).map((each) => each.innerText)""")
        return [" ".join(text.split()) for text in found]

    def saved_name(self, words, folder):
        """What the file behind a link is saved as."""
        self._ask("Page.setDownloadBehavior", behavior="allow", downloadPath=str(folder))
        self._events.clear()
        self.click("a", words)
        while not self._seen("Page.downloadWillBegin"):
            self._events.append(self._receive())
        return self._seen("Page.downloadWillBegin")[0]["suggestedFilename"]

    def print_to(self, file):
        file.write_bytes(base64.b64decode(self._ask("Page.printToPDF")["data"]))
        return file

    def faults_of_access(self):
        """What axe-core finds, as its impact, its rule and the first element."""
        self.value(AXE.read_text(encoding="utf-8") + "; 0")
        return self.value("""axe.run({resultTypes: ["violations"]})
            .then(({violations}) => violations.map((each) => [each.impact, each.id, each.nodes[0].html]))""")

    def _loading(self, method, **params):
        self._events.clear()
        self._ask(method, **params)
        while not self._seen("Page.loadEventFired"):
            self._events.append(self._receive())

    def value(self, script):
        answer = self._ask("Runtime.evaluate", expression=script, awaitPromise=True, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def open_row(self, *words):
        """Click the last closed row that has all these words, and return the text of what opens under it."""
        return self.value(f"""(async () => {{
            const rows = [...document.querySelectorAll("tr.opens:has(> td > [aria-expanded=false])")];
            const row = rows.findLast((row) => {json.dumps(words)}.every((word) => row.textContent.includes(word)));
            row.click();
            const opened = row.nextElementSibling;
            for (let n = 0; n < 3000 && !opened.textContent; n++) await new Promise((done) => setTimeout(done, 10));
            return opened.innerText;
        }})()""")

    def screenshot(self, file):
        file.write_bytes(base64.b64decode(self._ask("Page.captureScreenshot")["data"]))

    @property
    def complaints(self):
        return (
            self._seen("Runtime.exceptionThrown")
            + self._seen("Runtime.consoleAPICalled")
            + self._seen("Log.entryAdded")
        )

    @property
    def requests(self):
        urls = (event["request"]["url"] for event in self._seen("Network.requestWillBeSent"))
        return [url for url in urls if not url.startswith("data:")]

    def _seen(self, method):
        return [event["params"] for event in self._events if event.get("method") == method]

    def _ask(self, method, **params):
        self._sent += 1
        message = {"id": self._sent, "method": method, "params": params} | self._session
        self._process.stdin.write(json.dumps(message).encode() + b"\0")
        while (answer := self._receive()).get("id") != self._sent:
            self._events.append(answer)
        assert "result" in answer, answer
        return answer["result"]

    def _receive(self):
        while b"\0" not in self._unread:
            assert select.select([self._process.stdout], [], [], _PATIENCE_SECONDS)[0], "Chromium does not answer"
            more = os.read(self._process.stdout.fileno(), 1 << 20)
            assert more, "Chromium has quit"
            self._unread += more
        message, _, self._unread = self._unread.partition(b"\0")
        return json.loads(message)
