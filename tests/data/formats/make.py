"""Writes the files of this folder with other people's libraries. Each holds the table of ../inputs/clean.csv.

Run it here, with odfpy, openpyxl, scipy and xlwt installed.
"""

import datetime

import numpy
import openpyxl
import scipy.io
import xlwt
from odf import opendocument, table, text

TIMES = [0, 0.002, 0.004]
HEADER = ["time", "rolling_speed\n[km/h]", "slip_y"]
NOON = datetime.datetime(2024, 3, 1, 12)


def xlsx():
    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active.append(["Operator", "Doe"])
    run = book.create_sheet("Run")
    run["B2"] = "A title"
    run.append([None, *HEADER])
    for time in TIMES:
        run.append([None, NOON + datetime.timedelta(seconds=time), 57.6, 0.02])
    book.save("dates.xlsx")

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, slip in [("Left", "#N/A"), ("Right", 0.02)]:
        sheet = book.create_sheet(name)
        sheet.append(HEADER)
        for time in TIMES:
            sheet.append([time, 57.6, slip if time else 0.02])
    book.save("two_runs.xlsx")


def xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Run")
    rows = [["time", "rolling_speed", "slip_y"], ["ms", "m/s", "%"], *([1000 * time, 16, 2] for time in TIMES)]
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save("units.xls")


def ods():
    sheet = table.Table(name="Run")
    row = table.TableRow(parent=sheet)
    for name in ["time", "rolling_speed", "slip_y"]:
        text.P(text=name, parent=table.TableCell(valuetype="string", parent=row))
    for time in TIMES:
        row = table.TableRow(parent=sheet)
        table.TableCell(valuetype="time", timevalue=f"PT12H00M{time:06.3f}S", parent=row)
        table.TableCell(valuetype="float", value=16, parent=row)
        table.TableCell(valuetype="float", value=0.02, parent=row)
        table.TableCell(numbercolumnsrepeated=16381, parent=row)
    table.TableCell(numbercolumnsrepeated=16384, parent=table.TableRow(numberrowsrepeated=1048572, parent=sheet))
    book = opendocument.OpenDocumentSpreadsheet()
    book.spreadsheet.addElement(sheet)
    book.save("clock.ods")


def mat():
    vectors = {"time": TIMES, "rolling_speed": numpy.int16([16] * 3), "slip_y": 0.02}
    scipy.io.savemat("vectors_v4.mat", vectors, format="4")
    scipy.io.savemat("vectors_v6.mat", vectors, oned_as="column")
    run = {"t": TIMES, "tyre": {"rolling_speed": 16, "slip_y": [0.02] * 3}, "operator": "Doe"}
    scipy.io.savemat("struct_v7.mat", {"run": run, "rig": {"radius": 0.3}}, do_compression=True)
    matrix = numpy.array([[time, 16, 0.02] for time in TIMES])
    names = numpy.array(["time", "rolling_speed", "slip_y"], dtype=object)
    scipy.io.savemat("matrix_v7.mat", {"data": matrix, "names": names}, do_compression=True)
    channel = {"name": names, "units": numpy.array(["sec", "kph", "none"], dtype=object)}
    scipy.io.savemat("channels_v7.mat", {**vectors, "rolling_speed": 57.6, "channel": channel}, do_compression=True)
    scipy.io.savemat("unnamed.mat", {"data": matrix})
    scipy.io.savemat("uneven.mat", {**vectors, "slip_y": [0.02] * 2})


def mat_units():
    def cells(*items):
        return numpy.array([*items, None], dtype=object)[:-1]

    def structs(fields, rows):
        array = numpy.empty(len(rows), dtype=[(field, object) for field in fields])
        for index, row in enumerate(rows):
            array[index] = row
        return array

    vectors = {"time": [0, 2, 4], "rolling_speed": 57.6, "slip_y": [0.02] * 3}
    names, units = list(vectors), ["ms", "km/h", ""]
    signals = list(zip(names, units, vectors.values(), strict=True))
    channel = {"Labels": cells("Time", "Rolling Speed", "slip_y"), "Unit": cells("ms", "km/h", numpy.zeros((0, 0)))}
    for name, variables in {
        "lists": {**vectors, "ChannelNames": names, "ChannelUnits": units},
        "outside": {"run": {"tyre": vectors}, "channel": channel},
        "array": {**vectors, "channel": structs(["name", "units"], list(zip(names, units, strict=True)))},
        "struct": {"run": {**vectors, "units": {"time": "ms", "slip_y": "-"}, "rolling_speed_unit": "km/h"}},
        "signals": {name: {"Data": data, "Unit": unit} for name, unit, data in signals},
        "signal_array": {"log": structs(["Name", "Unit", "Values"], signals)},
        "unmatched": {**vectors, "info": {"Units": cells("ms", "km/h")}},
    }.items():
        scipy.io.savemat(f"units_{name}.mat", variables, do_compression=True)


def modelica():
    def rows(*texts):
        return numpy.array([list(line.ljust(32)) for line in texts])

    # The speed is a parameter, and the slip is the negative of another variable.
    parts = {
        "name": rows("time", "x", "der(x)", "tyre.rolling_speed", "tyre.slip_y"),
        "description": rows("Time [s]", "", "", "Speed [km/h|mph]", "Slip"),
        "dataInfo": numpy.int32([[0, 1, 0, -1], [2, 2, 0, -1], [2, 3, 0, -1], [1, 2, 0, 0], [2, -2, 0, -1]]),
        "data_1": numpy.array([[0, 57.6], [0.004, 57.6]]),
        "data_2": numpy.array([[time, -0.02, 0] for time in TIMES]),
    }
    transposed = {name: part.T.copy() for name, part in parts.items()}
    for name, layout, content in [("normal", "binNormal", parts), ("transposed", "binTrans", transposed)]:
        variables = {"Aclass": rows("Atrajectory", "1.1", "", layout), **content}
        scipy.io.savemat(f"modelica_{name}.mat", variables, format="4")


for write in [xlsx, xls, ods, mat, mat_units, modelica]:
    write()
