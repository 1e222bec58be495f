"""The REST calls that we make, answered as Adobe's OpenAPI files describe them."""

import io
import json
import re
from urllib.parse import parse_qsl, unquote

import pyarrow.parquet as pq

from . import data

ROUTES = []
# Links in replies lead here, where nothing listens, so following one fails a test.
ELSEWHERE = "http://127.0.0.1:9"


class Refusal(Exception):
    def __init__(self, status, detail, error_code=None):
        self.status = status
        service = {"type": "about:blank", "status": status, "title": "Refused", "detail": detail}
        self.body = {"error_code": error_code, "message": detail} if error_code else service


def route(method, pattern):
    def register(function):
        ROUTES.append((method, re.compile(pattern), function))
        return function

    return register


class Api:
    def __init__(self, query_port):
        self.sandboxes = data.sandboxes()
        self.batches = data.batches()
        self.tokens = []
        self.valid_tokens = set()
        self.token_lifetime = 86399
        self.query_host, self.query_port = "127.0.0.1", query_port
        self.batch_ending = {"status": "success"}
        self.page_limit = 100
        """Adobe may lower any `limit` in silence."""
        self.served_range = lambda first, last: (first, last)
        """Adobe may serve another range than the one asked for."""
        self.max_file_bytes = 256 * 10**6

    def answer(self, request):
        """Returns a status, a body and headers."""
        for method, pattern, function in ROUTES:
            if method == request.method and (match := pattern.fullmatch(request.path)):
                self._check_gateway(request)
                reply = function(self, request, *map(unquote, match.groups()))
                return (*reply, {})[:3] if isinstance(reply, tuple) else (200, reply, {})
        raise Refusal(404, "No such route")

    def _check_gateway(self, request):
        if request.path.startswith("/ims/"):
            return
        token = request.headers.get("Authorization", "").removeprefix("Bearer ")
        if token not in self.valid_tokens:
            raise Refusal(401, f"Oauth token {token} is not valid", "401013")
        if request.headers.get("x-api-key") != data.CLIENT_ID:
            raise Refusal(403, "Api Key is invalid", "403003")
        if request.headers.get("x-gw-ims-org-id") != data.ORG_ID:
            raise Refusal(403, "User region is missing", "403027")
        if request.path != "/sandbox-management/" and request.sandbox not in self.sandboxes:
            raise Refusal(400, "The request could not be served")

    @route("POST", "/ims/token/v3")
    def token(self, request):
        form = dict(parse_qsl(request.body.decode()))
        given = form["grant_type"], form["client_id"], form["client_secret"]
        if given != ("client_credentials", data.CLIENT_ID, data.CLIENT_SECRET):
            return 400, {"error": f"invalid_client {form['client_secret']}"}
        token = f"hush-token-{len(self.tokens)}"
        self.tokens.append(token)
        self.valid_tokens.add(token)
        return {"access_token": token, "token_type": "bearer", "expires_in": self.token_lifetime}

    @route("GET", "/sandbox-management/")
    def list_sandboxes(self, request):
        entries = [
            {"name": "prod", "title": "Production", "state": "active", "type": "production"},
            {"name": "dev", "title": "Development", "state": "active", "type": "development"},
            {"name": "old", "title": "Old", "state": "deleted", "type": "development"},
        ]
        page = self._page(request, entries, "offset")
        return {"sandboxes": page, "_page": {"limit": 100, "count": len(page)}}

    @route("GET", "/catalog/dataSets")
    def list_datasets(self, request):
        pattern = request.query.get("property", "name~.*").removeprefix("name~")
        entries = sorted(self.sandboxes[request.sandbox].items(), key=lambda e: str(e[1]["name"]))
        found = [entry for entry in entries if re.search(pattern, str(entry[1]["name"]))]
        return dict(self._page(request, found))

    @route("GET", "/catalog/dataSets/([^/]+)")
    def dataset(self, request, dataset_id):
        return {dataset_id: _lookup(self.sandboxes[request.sandbox], dataset_id)}

    @route("GET", "/catalog/batches")
    def list_batches(self, request):
        ids = [key for key, b in self.batches.items() if b.dataset == request.query["dataSet"]]
        return {key: self._describe(key) for key in self._page(request, ids)}

    @route("GET", "/catalog/batches/([^/]+)")
    def batch(self, request, batch_id):
        reply = {batch_id: self._describe(batch_id)}
        if (batch := self.batches[batch_id]).status == "processing":
            batch.status, batch.extra = self.batch_ending["status"], self.batch_ending
        return reply

    def _describe(self, batch_id):
        batch = _lookup(self.batches, batch_id)
        related = [{"type": "dataSet", "id": batch.dataset}]
        return {**batch.extra, "status": batch.status, "relatedObjects": related}

    @route("GET", "/schemaregistry/tenant/schemas")
    def list_schemas(self, request):
        if "version" in request.headers["Accept"]:
            raise Refusal(400, "A list takes no version")
        found = [s for s in data.SCHEMAS.values() if s["title"] > request.query.get("start", "")]
        for condition in filter(None, request.query.get("property", "").split(",")):
            key, equals, value = condition.partition("==")
            if not equals:
                raise Refusal(400, "The registry has no such operator")
            found = [s for s in found if value in s[key]]
        page = found[: min(int(request.query["limit"]), self.page_limit)]
        following = {"next": page[-1]["title"]} if len(found) > len(page) else {}
        return {
            "results": [{k: s[k] for k in ("$id", "meta:altId", "version", "title")} for s in page],
            "_page": {"orderby": request.query["orderby"], "count": len(page), **following},
        }

    @route("GET", "/schemaregistry/tenant/schemas/([^/]+)")
    def schema(self, request, schema_id):
        if request.headers["Accept"] != "application/vnd.adobe.xed-full+json; version=1":
            raise Refusal(406, "Only the resolved form is served here")
        by_id = {s[key]: s for s in data.SCHEMAS.values() for key in ("$id", "meta:altId")}
        return _lookup(by_id, schema_id)

    @route("GET", "/query/connection_parameters")
    def connection_parameters(self, request):
        if self.query_port is None:
            raise Refusal(400, "The stand-in was started without PostgreSQL")
        return {
            "host": self.query_host,
            "port": self.query_port,
            "dbName": f"{request.sandbox}:all",
            "username": data.ORG_ID,
            "token": data.QUERY_TOKEN,
            "version": 1,
        }

    @route("GET", "/export/datasets/([^/]+)/preview")
    def preview(self, request, dataset_id):
        self.dataset(request, dataset_id)
        rows = {data.ORDERS: data.ORDER_ROWS, data.EVENTS: data.EVENT_ROWS}.get(dataset_id)
        records = rows.to_pylist(maps_as_pydicts="strict") if rows else []
        return {"data": json.loads(json.dumps(records, default=str))}

    @route("GET", "/export/batches/([^/]+)/files")
    def batch_files(self, request, batch_id):
        batch = _lookup(self.batches, batch_id)
        entries = [
            {"dataSetFileId": f"{batch_id}:{name}", "isValid": name not in batch.invalid}
            for name in batch.files
        ]
        return self._listing(request, entries)

    @route("GET", "/export/files/([^/]+)")
    def file(self, request, file_id):
        batch_id, _, name = file_id.partition(":")
        content = self.batches[batch_id].files[name]
        if "path" not in request.query:
            return self._listing(request, [{"name": name, "length": str(len(content))}])
        first, last = map(int, request.headers["Range"].removeprefix("bytes=").split("-"))
        first, last = self.served_range(first, last)
        last = min(last, len(content) - 1)
        return (
            206,
            content[first : last + 1],
            {"Content-Range": f"bytes {first}-{last}/{len(content)}"},
        )

    @route("POST", "/import/batches")
    def create_batch(self, request):
        body = json.loads(request.body)
        self.dataset(request, body["datasetId"])
        batch_id = f"batch-{len(self.batches)}"
        self.batches[batch_id] = data.Batch(body["datasetId"], "loading")
        return 201, {"id": batch_id, "status": "loading", "inputFormat": body["inputFormat"]}

    @route("PUT", "/import/batches/([^/]+)/datasets/[^/]+/files/(.+)")
    def upload(self, request, batch_id, name):
        if request.headers["Content-Type"] != "application/octet-stream":
            raise Refusal(415, "A file is sent as it is")
        if len(request.body) > self.max_file_bytes:
            raise Refusal(413, "The file is too large")
        self.batches[batch_id].files[name] = request.body
        return b""

    @route("POST", "/import/batches/([^/]+)")
    def finish_batch(self, request, batch_id):
        batch = self.batches[batch_id]
        if batch.status not in ("loading", "processing"):
            raise Refusal(400, "The batch is final")
        batch.status = {"COMPLETE": "processing", "ABORT": "aborted"}[request.query["action"]]
        return b""

    def _page(self, request, entries, offset="start"):
        start, limit = int(request.query.get(offset, 0)), int(request.query.get("limit", 20))
        if not 1 <= limit <= 100:
            raise Refusal(400, "limit must be from 1 to 100")
        return entries[start : start + min(limit, self.page_limit)]

    def _listing(self, request, entries):
        page = [
            {**e, "_links": {"self": {"href": ELSEWHERE}}} for e in self._page(request, entries)
        ]
        # A page that was shortened gives no sign of it.
        is_full = len(page) == int(request.query.get("limit", 20))
        links = {"next": {"href": ELSEWHERE}} if is_full else {}
        return {"data": page, "_page": {"limit": 100, "count": len(page)}, "_links": links}

    def written(self):
        """The status and rows of each batch that was made through the API."""
        return [
            (batch.status, _rows(batch) if batch.status == "success" else None)
            for key, batch in self.batches.items()
            if key.startswith("batch-")
        ]


def _rows(batch):
    return [row for f in batch.files.values() for row in pq.read_table(io.BytesIO(f)).to_pylist()]


def _lookup(entries, key):
    if key not in entries:
        raise Refusal(404, f"{key} was not found")
    return entries[key]
