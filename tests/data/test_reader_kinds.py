"""Made-up files in the styles that people download, each holding a series that we know."""

import datetime
import io
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest

import tsa_teach as ts

MONTHS = pd.period_range("2019-01", periods=36, freq="M")
QUARTERS = pd.period_range("2010Q1", periods=36, freq="Q")
YEARS = pd.period_range("1985", periods=36, freq="Y")
DAYS = pd.period_range("2023-12-20", periods=36, freq="D")
WEEKS = pd.period_range("2023-01-08", periods=36, freq="W-SAT")
HOURS = pd.period_range("2024-03-12 00:00", periods=36, freq="h")
TRADING = pd.bdate_range("2024-01-02", periods=37).drop("2024-01-15")
NUMBERED = pd.RangeIndex(1, 37)
VALUES = np.round(100 + np.random.default_rng(0).normal(0, 9, 36), 1)
GERMAN = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember"
FRENCH = "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc."
ABBREVIATED = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"


def lines(index, template, order=1, join="\n"):
    """One line for each value: v is the value, c has a decimal comma, t the date, n the count."""
    starts = index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index
    written = []
    for n, (t, v) in enumerate(zip(starts, VALUES, strict=True)):
        fields = {"t": t, "v": v, "c": str(v).replace(".", ","), "n": n, "m": n + 1, "w": v + 7}
        if isinstance(t, pd.Timestamp):
            fields |= {"de": GERMAN.split()[t.month - 1], "fr": FRENCH.split()[t.month - 1]}
            fields |= {"mid": t.year + (t.month - 0.5) / 12, "start": t.year + (t.month - 1) / 12}
            fields |= {"end": t + pd.offsets.MonthEnd(), "next": (t.year + 1) % 100}
            fields |= {"unix": int(t.timestamp()), "roman": ["I", "II", "III", "IV"][t.quarter - 1]}
            fields |= {"serial": (t - pd.Timestamp("1899-12-30")).days}
        written.append(template.format(**fields))
    return join.join(written[::order]) + "\n" * (join == "\n")


def across(index, template, join):
    return lines(index, template, join=join)


def by_year(cell, start="{}", end="", across=12):
    """A row for each year."""
    first = 2019 if across == 12 else 2010
    rows = enumerate(VALUES.reshape(-1, across), first)
    return "".join(start.format(y) + "".join(map(cell.format, row)) + end + "\n" for y, row in rows)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def dated(index):
    return [[t.to_timestamp().to_pydatetime(), v] for t, v in zip(index, VALUES, strict=True)]


MONTH_HEADS = ABBREVIATED.split()
# Each kind: the file, the `column` that it needs, and the index that it should come back on.
KINDS = {
    "first days of months": (
        "observation_date,UNRATE\n" + lines(MONTHS, "{t:%Y-%m-%d},{v}"),
        None,
        MONTHS,
    ),
    "first days of quarters": ("DATE,GDP\n" + lines(QUARTERS, "{t:%Y-%m-%d},{v}"), None, QUARTERS),
    "first days of years": ("DATE,GDP\n" + lines(YEARS, "01/07/{t:%Y},{v}"), None, YEARS),
    "month ends, two date columns": (
        '"DATE","TIME PERIOD","HICP (ICP.M.U2.N)"\n'
        + lines(MONTHS, '"{end:%Y-%m-%d}","{t:%Y%b}","{v}"'),
        None,
        MONTHS,
    ),
    "series key above, newest first": (
        'Data Source in SDW: null\n,EXR.M.USD.EUR\n,"Rate, 2:15 pm"\nCollection:,Average\n'
        "Period\\Unit:,[US dollar ]\n" + lines(MONTHS, "{t:%Y%b},{v}", -1),
        None,
        MONTHS,
    ),
    "SDMX with constant codes": (
        "KEY,FREQ,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS,TITLE,UNIT_MULT\n"
        + lines(MONTHS, 'EXR.M.USD,M,{t:%Y-%m},{v},A,4,"Index 2015 = 100, 2 pm",0'),
        None,
        MONTHS,
    ),
    "countries stacked": (
        '"LOCATION","INDICATOR","FREQUENCY","TIME","Value","Flag Codes"\n'
        + lines(QUARTERS, '"AUS","CPI","Q","{t:%Y}-Q{t.quarter}",{w},')
        + lines(QUARTERS, '"AUT","CPI","Q","{t:%Y}-Q{t.quarter}",{v},E'),
        "aut",
        QUARTERS,
    ),
    "entities and years": (
        "Entity,Code,Year,Deaths,Births\n"
        + lines(YEARS, "Niger,NER,{t:%Y},{w},{v}")
        + lines(YEARS, "Nigeria,NGA,{t:%Y},{v},{w}"),
        ["Niger", "births"],
        YEARS,
    ),
    "numbered shops": (
        "date,store,sales\n" + lines(DAYS, "{t:%Y-%m-%d},1,{w}\n{t:%Y-%m-%d},2,{v}"),
        "store=2",
        DAYS,
    ),
    "last update before the period": (
        "DATAFLOW,LAST UPDATE,freq,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
        + lines(YEARS, "ESTAT:X(1.0),14/03/24 23:00:00,A,AT,{t:%Y},{v},"),
        None,
        YEARS,
    ),
    "metadata rows and a flag column": (
        ";BBK01.SU0202;BBK01.SU0202_FLAGS\n;Zinssatz;\nEinheit;% p.a.;\nDimension;Eins;\n"
        "Stand vom;30.01.2024 09:12:44 Uhr;\n"
        + lines(MONTHS, "{t:%Y-%m};{c};")
        + ";Bemerkung: ab 1999 neu;\n",
        None,
        MONTHS,
    ),
    "German months in a legacy code page": (
        (
            "Tabelle: 61111-0002\nPreisindex: Deutschland, Monate;;;\n"
            ";;Verbraucherpreisindex;Veränderung zum Vormonat\n;;2020=100;in (%)\n"
            + lines(MONTHS, "{t:%Y};{de};{c};+0,{n}")
            + "2022;Januar;...;...\n__________\n"
            "© Statistisches Bundesamt, 2024\nStand: 12.01.2024 / 10:11:12\n"
        ).encode("cp1252"),
        "Verbraucherpreisindex",
        MONTHS,
    ),
    "year beside January only": (
        "Jahr;Monat;Wert\n" + re.sub(r"\d{4}(?!;Januar);", ";", lines(MONTHS, "{t:%Y};{de};{c}")),
        None,
        MONTHS,
    ),
    "French codes, newest first": (
        '"Libellé";"Indice des prix";"Codes"\n"idBank";"001759970";""\n'
        '"Dernière mise à jour";"15/03/2024 08:45";""\n"Période";"";""\n'
        + lines(QUARTERS, '"{t:%Y}-T{t.quarter}";"{v}";"A"', -1),
        None,
        QUARTERS,
    ),
    "French months": ("Mois;Valeur\n" + lines(MONTHS, "{fr} {t:%Y};{c}"), None, MONTHS),
    "Roman quarters": ("Periodo;PIB\n" + lines(QUARTERS, "{t:%Y} {roman};{c}"), None, QUARTERS),
    "vectors and coordinates": (
        '"REF_DATE","GEO","DGUID","UOM_ID","VECTOR","COORDINATE","VALUE","STATUS","DECIMALS"\n'
        + lines(
            MONTHS, '"{t:%Y-%m}","Canada","2016A000011124","17","v41690973","2.2","{v}","","1"'
        ),
        None,
        MONTHS,
    ),
    "month names across, with footnotes": (
        '"Consumer Price Index 1 2"\n"Frequency: Monthly"\n"Table: 18-10-0004-01"\n\n'
        '"Geography","Canada"\n"Products",' + across(MONTHS, '"{t:%B %Y}"', ",") + '\n,"2002=100"\n'
        '"All-items",'
        + across(MONTHS, '"{v}"', ",")
        + '\n"Food 5",'
        + across(MONTHS, "{w}", ",")
        + '\n\nFootnotes:\n1,"The index is not a cost of living."\n',
        "All-items",
        MONTHS,
    ),
    "ten rows of headings": (
        ",Employed ;  Persons ;,Employed ;  Males ;\nUnit,000,000\nSeries Type,Trend,Trend\n"
        "Frequency,Month,Month\nCollection Month,1,1\nSeries Start,Jan-2019,Jan-2019\n"
        "Series End,Dec-2021,Dec-2021\nNo. Obs,36,36\nSeries ID,A84423127L,A84423113X\n"
        + lines(MONTHS, "{t:%b-%Y},{w},{v}"),
        "A84423113X",
        MONTHS,
    ),
    "months as M01, with averages": (
        "Series ID,Year,Period,Label,Value\n" + lines(MONTHS, "CUUR0,{t:%Y},M{t:%m},{t:%Y %b},{v}"),
        None,
        MONTHS,
    ),
    "thirteenth month": (
        "series_id\tyear\tperiod\tvalue\n"
        + lines(MONTHS, "CUUR0  \t{t:%Y}\tM{t:%m}\t  {v}")
        + "CUUR0\t2021\tM13\t55.5\n",
        None,
        MONTHS,
    ),
    "year by month with seasonal means": (
        "Land-Ocean: Global Means\nYear,"
        + ",".join(MONTH_HEADS)
        + ",J-D,D-N,DJF,MAM\n"
        + by_year(",{}", end=",.5,***,-.2,.1")
        + "2022"
        + ",***" * 16,
        None,
        MONTHS,
    ),
    "year by month, the year at both ends": (
        "  TEMPERATURE INDEX base period: 1951-1980\n\nYear "
        + " ".join(MONTH_HEADS)
        + " J-D Year\n"
        + by_year(" {}", end=" 3 2019").replace(
            "\n2021", "\n\nYear " + " ".join(MONTH_HEADS) + " J-D Year\n2021"
        )
        + "\nDivide by 100 to get degrees.\n",
        None,
        MONTHS,
    ),
    "year by month, no headings": (
        " 2019 2022\n" + by_year("{:8}") + "2022" + "  -99.99" * 12 + "\n -99.99\n Index 3.4\n",
        None,
        MONTHS,
    ),
    "year by numbered month": (
        "Year;" + ";".join(map(str, range(1, 13))) + ";Total\n" + by_year(";{}", end=";9"),
        None,
        MONTHS,
    ),
    "year by quarter": ("Year,Q1,Q2,Q3,Q4\n" + by_year(",{}", across=4), None, QUARTERS),
    "a ts printed by R": ("     " + "   ".join(MONTH_HEADS) + "\n" + by_year("{:6}"), None, MONTHS),
    "month by year": (
        "Month,2019,2020,2021\n"
        + "".join(
            f"{m},{','.join(map(str, row))}\n"
            for m, row in zip(MONTH_HEADS, VALUES.reshape(3, 12).T, strict=True)
        ),
        None,
        MONTHS,
    ),
    "comments and a decimal date": (
        '# Use of "data, 1958 on\n#\nyear,month,decimal date,average,deseasonalized,ndays\n'
        + lines(MONTHS, "{t.year},{t.month},{mid:.4f},{v},{w},-1"),
        "average",
        MONTHS,
    ),
    "headings in a comment": (
        "# Monthly means\n# year month decimal average trend\n"
        + lines(MONTHS, " {t.year} {t.month:4} {mid:10.3f} {v:8} {w:8.1f}"),
        "average",
        MONTHS,
    ),
    "station with flags and remarks": (
        "Oxford\nLocation: 450900E 207200N, Lat 51.761 Lon -1.262, 63 metres amsl\n"
        "Missing data (more than 2 days missing in month) is marked by  ---.\n"
        "   yyyy  mm   tmax    rain     sun\n              degC      mm   hours\n"
        + lines(MONTHS, "   {t.year} {t.month:3} {w:6.1f} {v:7}*    ---").rstrip()
        + "  Provisional\n",
        "rain",
        MONTHS,
    ),
    "adjusted close beside close": (
        "Date,Open,Close,Adj Close,Volume\n" + lines(TRADING, "{t:%Y-%m-%d},{w},{v},{w},1200{n}"),
        " close",
        TRADING,
    ),
    "midnight in a time zone": (
        "Date,Close,Dividends\n" + lines(TRADING, "{t:%Y-%m-%d} 00:00:00-05:00,{v},0.0"),
        "Close",
        TRADING,
    ),
    "two tickers": (
        "Price,Close,Close,Open,Open\nTicker,AAA,BBB,AAA,BBB\nDate,,,,\n"
        + lines(TRADING, "{t:%Y-%m-%d},{w},{v},{w},{w}"),
        ["Close", "BBB"],
        TRADING,
    ),
    "copied from a web page": (
        "Date\tOpen\tClose\n" + lines(TRADING, "{t:%b} {t.day}, {t.year}\t{w}\t{v}", -1),
        "Close",
        TRADING,
    ),
    "headings in angle brackets": (
        "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE>\n"
        + lines(TRADING, "AAA.US,D,{t:%Y%m%d},000000,{w},{v}"),
        "close",
        TRADING,
    ),
    "Polish headings": (
        "Data,Otwarcie,Zamkniecie\n" + lines(TRADING, "{t:%Y-%m-%d},{w},{v}"),
        "Zamkniecie",
        TRADING,
    ),
    "dollar prices": (
        "Date,Close/Last,Volume,Open\n" + lines(TRADING, "{t:%m/%d/%Y},${v},4{n},${w}", -1),
        "Close/Last",
        TRADING,
    ),
    "months across, packed keys": (
        "freq,unit,geo\\TIME_PERIOD\t"
        + across(MONTHS, "{t:%Y-%m} ", "\t")
        + "\nM,PC,AT\t"
        + across(MONTHS, "{v} p", "\t")
        + "\nM,PC,BE\t"
        + across(MONTHS, ": c", "\t"),
        "AT",
        MONTHS,
    ),
    "quarters across, newest first": (
        "unit,geo\\time\t"
        + lines(QUARTERS, "{t.year}Q{t.quarter} ", -1, "\t")
        + "\nPC,AT\t"
        + lines(QUARTERS, "{v} ", -1, "\t"),
        None,
        QUARTERS,
    ),
    "years across, with codes": (
        "Series Name,Country Name,"
        + across(YEARS, "{t.year} [YR{t.year}]", ",")
        + "\nGDP,Chad,"
        + across(YEARS, "{v}", ",")
        + "\nGDP,Chile,"
        + across(YEARS, "..", ",")
        + "\n,,,\nLast Updated: 06/28/2024,,\n",
        "Chad",
        YEARS,
    ),
    "years over months": (
        ";"
        + across(MONTHS, "{t.year}", ";")
        + "\n;"
        + across(MONTHS, "{de}", ";")
        + "\nIndex;"
        + across(MONTHS, "{c}", ";"),
        None,
        MONTHS,
    ),
    "R's row names": ('"","date","x"\n' + lines(MONTHS, '"{m}",{t:%Y-%m-%d},{v}'), None, MONTHS),
    "R's decimal time": ('"","time","value"\n' + lines(MONTHS, '"{m}",{start},{v}'), None, MONTHS),
    "R's vector": ('"","x"\n' + lines(NUMBERED, '"{m}",{v}'), None, NUMBERED),
    "R's write.table": ('"year" "flow"\n' + lines(YEARS, '"{m}" {t.year} {v}'), None, YEARS),
    "pandas series": (",0\n" + lines(DAYS, "{t:%Y-%m-%d},{v}"), None, DAYS),
    "pandas row numbers": (",value\n" + lines(NUMBERED, "{n},{v}"), None, NUMBERED),
    "pandas weeks": (pd.Series(VALUES, WEEKS, name="cases").to_csv(), None, WEEKS),
    "weeks under a title": (
        "Category: All\n\nWeek,flu: (UK)\n" + lines(WEEKS, "{t:%Y-%m-%d},{v}"),
        "flu",
        WEEKS,
    ),
    "hours with AM and PM": ("Time,MW\n" + lines(HOURS, "{t:%m/%d/%Y %I:%M %p},{v}"), None, HOURS),
    "date and time apart": (
        "Date;Time;kW\n" + lines(HOURS, "{t:%d/%m/%Y;%H:%M:%S};{c}"),
        None,
        HOURS,
    ),
    "ISO hours": ("time,temp\n" + lines(HOURS, "{t:%Y-%m-%dT%H:%M}Z,{v}"), None, HOURS),
    "hours after a space": (lines(HOURS, "{t:%Y-%m-%d %H:%M} {v}"), None, HOURS),
    "year, month, day, hour": (
        "No,year,month,day,hour,pm2.5\n"
        + lines(HOURS, "{m},{t.year},{t.month},{t.day},{t.hour},{v}"),
        None,
        HOURS,
    ),
    "year, month, day, unnamed": (lines(DAYS, "{t.year} {t.month} {t.day} {v}"), None, DAYS),
    "day, month, year, unnamed": (lines(DAYS, "{t.day} {t:%b} {t.year} {v}"), None, DAYS),
    "day of the year": ("YEAR,DOY,T2M\n" + lines(DAYS, "{t.year},{t.day_of_year},{v}"), None, DAYS),
    "seconds since 1970": ("timestamp,price\n" + lines(DAYS, "{unix},{v}"), None, DAYS),
    "spreadsheet day counts": ("Date,Sales\n" + lines(DAYS, "{serial},{v}"), None, DAYS),
    "weekday names": ("Day,Visits\n" + lines(DAYS, '"{t:%A, %d %B %Y}",{v}'), None, DAYS),
    "two-digit years": ("Date,x\n" + lines(DAYS, "{t:%d/%m/%y},{v}"), None, DAYS),
    "Jan-19": ("Month,#Passengers\n" + lines(MONTHS, "{t:%b-%y},{v}"), None, MONTHS),
    "201901": (
        "Title\nUnits: Celsius\nDate,Anomaly\n" + lines(MONTHS, "{t:%Y%m},{v}"),
        None,
        MONTHS,
    ),
    "2019.01": ("Date,P\n" + lines(MONTHS, "{t:%Y.%m},{v}").replace(".10,", ".1,"), None, MONTHS),
    "2019M01": ("month,x\n" + lines(MONTHS, "{t:%YM%m},{v}"), None, MONTHS),
    "day first, settled by spacing": (lines(MONTHS, "{t:%d/%m/%Y},{v}"), None, MONTHS),
    "month first, settled by spacing": (lines(MONTHS, "{t:%m/%d/%Y},{v}"), None, MONTHS),
    "Q1 2010": ("Quarter,x\n" + lines(QUARTERS, "Q{t.quarter} {t.year},{v}"), None, QUARTERS),
    "year and quarter": (
        "Year,Qtr,x\n" + lines(QUARTERS, "{t.year},{t.quarter},{v}"),
        None,
        QUARTERS,
    ),
    "unnamed quarters": (lines(QUARTERS, "{t.year} {t.quarter} {v}"), None, QUARTERS),
    "financial years": ("Year,x\n" + lines(YEARS, "{t.year}-{next:02},{v}"), None, YEARS),
    "years and decimal commas": ("Jahr Wert\n" + lines(YEARS, "{t.year} {c}"), None, YEARS),
    "rainfall headed mm": ("year,mm\n" + lines(YEARS, "{t.year},{v}"), None, YEARS),
    "temperature headed T": ("date,T,RH\n" + lines(DAYS, "{t:%Y-%m-%d},{v},{w}"), "T", DAYS),
    "mid-year dates": (lines(YEARS, "{t.year}.5;{v};-1;1"), None, YEARS),
    "a position given as text": (lines(YEARS, "{t.year};{w};{v}"), "3", YEARS),
    "1Q10": ("Quarter,x\n" + lines(QUARTERS, "{t.quarter}Q{t:%y},{v}"), None, QUARTERS),
    "dated title": ("2024-05-01,export\nDate,x\n" + lines(DAYS, "{t:%Y-%m-%d},{v}"), None, DAYS),
    "numbered footnotes": (
        "Year,x\n" + lines(YEARS, "{t.year},{v}") + "1,Revised\n2,New",
        None,
        YEARS,
    ),
    "codes that touch": (by_year("{:6}") + "2022" + "-999.9" * 12, None, MONTHS),
    "date last": ("x,when\n" + lines(MONTHS, "{v},{t:%Y-%m-%d}"), None, MONTHS),
    "Markdown": ("| Year | x |\n|---|---|\n" + lines(YEARS, "| {t.year} | {v} |"), None, YEARS),
    "one column": (lines(NUMBERED, "{v}"), None, NUMBERED),
    "one named column of decimal commas": ("Wert\n" + lines(NUMBERED, "{c}"), None, NUMBERED),
    "one line": (across(NUMBERED, "{v}", ", "), None, NUMBERED),
    "numbers running on": (
        "Yearly counts\n"
        + "\n".join(" ".join(map(str, VALUES[k : k + 10])) for k in (0, 10, 20, 30)),
        None,
        NUMBERED,
    ),
    "Cyrillic": (
        ("Дата;Курс доллара\n" + lines(DAYS, "{t:%d.%m.%Y};{c}")).encode("cp1251"),
        "Курс доллара",
        DAYS,
    ),
    "workbook with real dates": (
        workbook(
            Notes=[["Made in", 2024]],
            Data=[["Sales"], [], ["Month", "Units"], *dated(MONTHS), ["Source: us"]],
        ),
        None,
        MONTHS,
    ),
    "workbook of hours, off the corner": (
        workbook(Data=[[], [None, "When", "MW"], *([None, *row] for row in dated(HOURS))]),
        None,
        HOURS,
    ),
    "workbook with a time column": (
        workbook(
            Data=[
                ["Date", "Time", "MW"],
                *([t.date(), datetime.time(t.hour), v] for t, v in dated(HOURS)),
            ]
        ),
        None,
        HOURS,
    ),
    "workbook with the column on one sheet": (
        workbook(A=[["Date", "Rain"], *dated(DAYS)], B=[["Date", "Sun"], *dated(MONTHS)]),
        "sun",
        MONTHS,
    ),
    "workbook of years across, with flag columns": (
        workbook(
            Data=[
                ["TIME", *(x for y in YEARS for x in (y.year, None))],
                ["GEO"],
                ["Spain", *(x for v in VALUES for x in (v, "p"))],
            ]
        ),
        "Spain",
        YEARS,
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_kind_is_read_with_no_option_but_column(kind):
    source, column, index = KINDS[kind]
    y = ts.read_series(source, column)
    assert list(y.index) == list(index)
    assert y.to_numpy() == pytest.approx(VALUES)
