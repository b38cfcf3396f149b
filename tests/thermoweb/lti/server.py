"""A small HTTP server on loopback, which keeps every request that it gets."""

import json
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        is_json = "json" in self.headers.get("Content-Type", "")
        request = SimpleNamespace(
            method=self.command,
            path=urlsplit(self.path).path,
            get_data=dict(parse_qsl(urlsplit(self.path).query)),
            form_data={} if is_json else dict(parse_qsl(body)),
            json=json.loads(body) if is_json else None,
            headers=self.headers,
        )
        self.server.requests.append(request)
        status, content, *headers = self.server.answer(request)
        kind = "application/json" if isinstance(content, dict | list) else "text/html"
        content = json.dumps(content) if kind == "application/json" else content or ""
        with suppress(ConnectionError):
            self.send_response(status)
            for name, value in [("Content-Type", f"{kind}; charset=utf-8"), *headers]:
                self.send_header(name, value)
            self.end_headers()
            for piece in [content] if isinstance(content, str) else content:
                self.wfile.write(piece.encode())

    do_POST = do_GET

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    """``answer(request)`` returns a status, a body and any headers."""

    def __init__(self, answer=lambda request: (200, {})):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.answer, self.requests = answer, []
        # To a browser this is another site than the tool at 127.0.0.1.
        self.url = f"http://localhost:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def asked(self, ending):
        return [request for request in self.requests if request.path.endswith(ending)]
