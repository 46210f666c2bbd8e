"""Just enough of Excel's side of the C API to load the add-in and call its functions."""

import ctypes
from collections.abc import Sequence
from pathlib import Path

NUMBER, TEXT, BOOL, ERROR, ARRAY, MISSING = 0x1, 0x2, 0x4, 0x10, 0x40, 0x80
TYPE_MASK = 0xFFF
REGISTER, FREE, GET_NAME = 149, 0x4000, 0x4009
SUCCESS, FAILED = 0, 32

Cell = float | str | bool | None
Argument = Cell | Sequence[Sequence[Cell]]
Result = float | str | list[list[float | str]]


class Refusal(Exception):
    """The add-in gave an Excel error, which no case here should."""


class Array(ctypes.Structure):
    _fields_ = [("cells", ctypes.c_void_p), ("rows", ctypes.c_int32), ("columns", ctypes.c_int32)]


class Payload(ctypes.Union):
    _fields_ = [
        ("number", ctypes.c_double),
        ("text", ctypes.c_void_p),
        ("integer", ctypes.c_int32),
        ("array", Array),
        ("padding", ctypes.c_byte * 24),
    ]


class Oper(ctypes.Structure):
    """XLOPER12."""

    _anonymous_ = ["payload"]
    _fields_ = [("payload", Payload), ("kind", ctypes.c_uint32)]


OperPointer = ctypes.POINTER(Oper)
Callback = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_int, ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)


def encode(value: Argument, buffers: list[object]) -> Oper:
    """The result points into `buffers`, which must outlive it."""
    if value is None:
        return Oper(kind=MISSING)
    if isinstance(value, bool):
        return Oper(integer=value, kind=BOOL)
    if isinstance(value, (int, float)):
        return Oper(number=value, kind=NUMBER)
    if isinstance(value, str):
        units = value.encode("utf-16-le")
        text = ctypes.create_string_buffer((len(units) // 2).to_bytes(2, "little") + units)
        buffers.append(text)
        return Oper(text=ctypes.addressof(text), kind=TEXT)
    listed = [encode(cell, buffers) for row in value for cell in row]
    cells = (Oper * len(listed))(*listed)
    buffers.append(cells)
    return Oper(array=Array(ctypes.addressof(cells), len(value), len(value[0])), kind=ARRAY)


def decode_cell(oper: Oper) -> float | str:
    kind = oper.kind & TYPE_MASK
    if kind == NUMBER:
        return float(oper.number)
    if kind == TEXT:
        length = ctypes.c_uint16.from_address(oper.text).value
        return ctypes.string_at(oper.text + 2, 2 * length).decode("utf-16-le")
    if kind == BOOL:
        return bool(oper.integer)
    raise Refusal(f"error {oper.integer}" if kind == ERROR else f"a cell of type {kind}")


def decode(oper: Oper) -> Result:
    if oper.kind & TYPE_MASK != ARRAY:
        return decode_cell(oper)
    rows = (Oper * oper.array.columns * oper.array.rows).from_address(oper.array.cells)
    return [[decode_cell(cell) for cell in row] for row in rows]


class AddIn:
    """A loaded library. Its functions are called by the names of the arguments that it registered."""

    def __init__(self, path: Path) -> None:
        self._library = ctypes.CDLL(str(path.resolve()))
        self._buffers: list[object] = []
        self._path = encode(str(path), self._buffers)
        self._registered: dict[str, tuple[str, list[str]]] = {}
        self._callback = Callback(self._answer)
        self._library.SetExcel12EntryPt(self._callback)
        if self._library.xlAutoOpen() != 1:
            raise Refusal(f"{path} did not register its functions")

    def _answer(self, request: int, count: int, arguments: int, result: int) -> int:
        if request == GET_NAME:
            answer = self._path
        elif request == REGISTER:
            given = (OperPointer * count).from_address(arguments)
            export, name, names = (str(decode(given[index].contents)) for index in (1, 3, 4))
            self._registered[name] = (export, names.split(",") if names else [])
            answer = encode(len(self._registered), self._buffers)
        else:
            return SUCCESS if request == FREE else FAILED
        ctypes.memmove(result, ctypes.byref(answer), ctypes.sizeof(Oper))
        return SUCCESS

    def _invoke(self, function: str, values: list[Argument]) -> Result:
        export, names = self._registered[function]
        entry = self._library[export]
        entry.restype = OperPointer
        buffers: list[object] = []
        opers = [encode(value, buffers) for value in values + [None] * (len(names) - len(values))]
        result = entry(*map(ctypes.byref, opers))
        try:
            return decode(result.contents)
        finally:
            self._library.xlAutoFree12(result)

    def call(self, function: str, /, **arguments: Argument) -> Result:
        names = self._registered[function][1]
        if unknown := arguments.keys() - names:
            raise TypeError(f"{function} has no {', '.join(unknown)}")
        values = [arguments.get(name) for name in names]
        try:
            return self._invoke(function, values)
        except Refusal as refusal:
            raise Refusal(f"{function}: {self._invoke('FRN_EXPLAIN', [function, *values])}") from refusal

    def number(self, function: str, /, **arguments: Argument) -> float:
        (only,) = self.column(function, 0, **arguments)
        return only

    def column(self, function: str, index: int, /, **arguments: Argument) -> list[float]:
        result = self.call(function, **arguments)
        return [float(row[index]) for row in (result if isinstance(result, list) else [[result]])]
