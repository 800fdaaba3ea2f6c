using System.IO.Compression;

namespace Ipdsp.Core.Benchmarks;

/// <summary>Writes sound files of any size, and gives their paths. Node 1 is the plant.</summary>
internal sealed class Inputs(string folder)
{
    private const string Schemas = "http://schemas.openxmlformats.org";

    public string Json(int customers) => Write("a.json", [
        ["{\"plant\":{\"x\":0,\"y\":0},\"customers\":["],
        Each(customers, node => $"{{\"id\":\"{node}\",\"x\":{node % 97}.5,\"y\":{node % 89},\"demand\":3}},\n"),
        ["]}"],
    ]);

    public string JsonMatrix(int customers) => Write("matrix.json", [
        ["{\"customers\":["], Each(customers, node => $"{{\"id\":\"{node}\",\"demand\":3}},"), ["],\"travelTimes\":["],
        Enumerable.Repeat($"[{Row(customers, ',')}],\n", customers + 1), ["]}"],
    ]);

    public string Csv(int customers) =>
        Write("a.csv", [["id,x,y,demand\nplant,0,0,\n"], Each(customers, node => $"{node},{node % 97}.5,{node % 89},3\n")]);

    public string CsvMatrix(int customers)
    {
        var row = Row(customers, ',');
        return Write("matrix.csv", [
            [",plant"], Each(customers, node => $",{node}"), [$"\nplant,{row}\n"], Each(customers, node => $"{node},{row}\n"),
        ]);
    }

    public string Vrp(int customers) => Write("a.vrp", [
        ["EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n"], Each(customers, node => $"{node} {node % 97} {node % 89}\n"),
        Demands(customers),
    ]);

    public string VrpMatrix(int customers) => Write("matrix.vrp", [
        ["EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"],
        Enumerable.Repeat($"{Row(customers, ' ')}\n", customers + 1), Demands(customers),
    ]);

    public string Repeated(string name, string start, string piece, int count) =>
        Write(name, [[start], Enumerable.Repeat(string.Concat(Enumerable.Repeat(piece, 1000)), count / 1000)]);

    public string Xlsx(int customers, int paddingMegabytes = 0)
    {
        var path = Path.Combine(folder, "a.xlsx");
        using var archive = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        Add("xl/workbook.xml", [[
            $"<workbook xmlns='{Schemas}/spreadsheetml/2006/main' xmlns:r='{Schemas}/officeDocument/2006/relationships'>",
            "<sheets><sheet name='Orders' sheetId='1' r:id='a'/></sheets></workbook>",
        ]]);
        Add("xl/_rels/workbook.xml.rels", [[
            $"<Relationships xmlns='{Schemas}/package/2006/relationships'><Relationship Id='a' Target='worksheets/sheet1.xml' ",
            $"Type='{Schemas}/officeDocument/2006/relationships/worksheet'/></Relationships>",
        ]]);
        Add("xl/worksheets/sheet1.xml", [
            [$"<worksheet xmlns='{Schemas}/spreadsheetml/2006/main'><sheetData>"],
            [Cells("id", "x", "y", "demand"), Cells("plant", 0, 0, 0)],
            Each(customers, node => Cells(node, node % 97, node % 89, 3)),
            Enumerable.Repeat(new string(' ', 1 << 20), paddingMegabytes),
            ["</sheetData></worksheet>"],
        ]);
        return path;

        void Add(string name, IEnumerable<string>[] parts) =>
            Write(archive.CreateEntry(name, CompressionLevel.Fastest).Open(), parts);

        static string Cells(params object[] values) => "<row>" + string.Concat(values.Select(value =>
            value is string ? $"<c t='inlineStr'><is><t>{value}</t></is></c>" : $"<c><v>{value}</v></c>")) + "</row>";
    }

    private static IEnumerable<string> Each(int customers, Func<int, string> text) => Enumerable.Range(2, customers).Select(text);

    private static IEnumerable<string> Demands(int customers) =>
        Each(customers, node => $"{node} 3\n").Prepend("DEMAND_SECTION\n1 0\n").Append($"DIMENSION: {customers + 1}\n");

    private static string Row(int customers, char separator) =>
        string.Join(separator, Enumerable.Range(0, customers + 1).Select(node => $"{node % 90}.5"));

    private static void Write(Stream stream, IEnumerable<string>[] parts)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16);
        foreach (var text in parts.SelectMany(part => part))
        {
            writer.Write(text);
        }
    }

    private string Write(string name, IEnumerable<string>[] parts)
    {
        var path = Path.Combine(folder, name);
        Write(File.Create(path), parts);
        return path;
    }
}
