"""Writes the Parquet files of this folder. Needs pyarrow."""
import datetime as dt
import decimal
import uuid

import pyarrow as pa
import pyarrow.parquet as pq

point = pa.struct([("x", pa.int32()), ("y", pa.string())])
columns = {
    "text": pa.array(['Jürgen "J"\n', None]),
    "small": pa.array([-7, None], pa.int8()),
    "unsigned": pa.array([2**32 - 1, None], pa.uint32()),
    "float": pa.array([0.1, None], pa.float32()),
    "yes": pa.array([True, None]),
    "price": pa.array([decimal.Decimal("12.50"), None], pa.decimal128(9, 2)),
    "long": pa.array([decimal.Decimal("12345678901234567890.123456789"), None], pa.decimal128(38, 9)),
    "day": pa.array([dt.date(1984, 3, 7), None]),
    "at": pa.array([dt.datetime(2025, 1, 2, 3, 4, 5, 600000), None], pa.timestamp("us", "UTC")),
    "local": pa.array([dt.datetime(2025, 1, 2), None], pa.timestamp("ns")),
    "time": pa.array([dt.time(9, 30), None], pa.time32("ms")),
    "bytes": pa.array([b"\xff\x00", None]),
    "uuid": pa.array([uuid.UUID(int=1).bytes, None], pa.uuid()),
    "lists": pa.array([[[1, None], [], None], []], pa.list_(pa.list_(pa.int64()))),
    "points": pa.array([[{"x": 1, "y": None}, None], None], pa.list_(point)),
    "map": pa.array([[(1, None), (2, {"x": 3}), (4, {"y": "z"})], []], pa.map_(pa.int32(), point)),
}
pq.write_table(pa.table(columns), "types.parquet", store_schema=False, write_statistics=False)

rows = pa.table({"n": range(300), "word": ["w%d" % (n % 7) if n % 5 else None for n in range(300)]})
pages = dict(row_group_size=200, data_page_size=100, write_batch_size=50, write_page_checksum=True, store_schema=False)
for codec in ["none", "snappy", "gzip", "brotli", "lz4", "zstd"]:
    version = "2.0" if codec in ("gzip", "zstd") else "1.0"
    pq.write_table(rows, codec + ".parquet", compression=codec, data_page_version=version, **pages)
pq.write_table(rows.slice(1, 1), "one.parquet", store_schema=False)
