"""Headless Chromium, driven over the pipes of its DevTools protocol."""

import base64
import json
import os
import select
import subprocess

_FLAGS = (
    *("--headless", "--no-sandbox", "--disable-gpu", "--hide-scrollbars", "--remote-debugging-pipe", "--no-first-run"),
    *("--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND"),
)
_PATIENCE_SECONDS = 120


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
        self._events.clear()
        self._ask("Page.navigate", url=page.as_uri())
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
        return answer["result"]

    def _receive(self):
        while b"\0" not in self._unread:
            assert select.select([self._process.stdout], [], [], _PATIENCE_SECONDS)[0], "Chromium does not answer"
            more = os.read(self._process.stdout.fileno(), 1 << 20)
            assert more, "Chromium has quit"
            self._unread += more
        message, _, self._unread = self._unread.partition(b"\0")
        return json.loads(message)
