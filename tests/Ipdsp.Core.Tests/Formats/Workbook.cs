using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>
/// Builds xlsx files from comma-separated text. "@0.0625" is a number formatted as a time, and "#N/A" an error.
/// </summary>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, string Rows)[] sheets) => Zip(Parts(sheets));

    public static Dictionary<string, byte[]> Parts(params (string Name, string Rows)[] sheets)
    {
        var numbered = sheets.Select((sheet, index) => (sheet.Name, sheet.Rows, Number: index + 1)).ToList();
        var listed = numbered.Select(sheet =>
            $"<sheet name='{sheet.Name}' sheetId='{sheet.Number}' r:id='r{sheet.Number}' " +
            $"state='{(sheet.Name == "hidden" ? "hidden" : "visible")}'/>");
        var links = numbered
            .Select(sheet =>
                $"<Relationship Id='r{sheet.Number}' Type='{Office}/worksheet' Target='worksheets/sheet{sheet.Number}.xml'/>")
            .Append($"<Relationship Id='s' Type='{Office}/styles' Target='styles.xml'/>");
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] =
                $"<workbook xmlns='{Main}' xmlns:r='{Office}'><sheets>{string.Concat(listed)}</sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = $"<Relationships xmlns='{Package}'>{string.Concat(links)}</Relationships>",
            ["xl/styles.xml"] =
                $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='20'/></cellXfs></styleSheet>",
        };
        foreach (var sheet in numbered)
        {
            var rows = string.Concat(sheet.Rows.Split('\n').Select(Row));
            parts[$"xl/worksheets/sheet{sheet.Number}.xml"] =
                $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>";
        }

        return parts.ToDictionary(part => part.Key, part => Sample.Bytes(part.Value));
    }

    public static byte[] Zip(Dictionary<string, byte[]> parts)
    {
        using var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in parts)
            {
                var entry = archive.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return content.ToArray();
    }

    private static string Row(string line, int index)
    {
        var cells = line.Split(',').Select((text, column) => Cell($"{(char)('A' + column)}{index + 1}", text));
        return $"<row r='{index + 1}'>{string.Concat(cells)}</row>";
    }

    private static string Cell(string place, string text) => text switch
    {
        "" => "",
        "#N/A" => $"<c r='{place}' t='e'><v>#N/A</v></c>",
        ['@', .. var days] => $"<c r='{place}' s='1'><v>{days}</v></c>",
        _ when double.TryParse(text, CultureInfo.InvariantCulture, out _) => $"<c r='{place}'><v>{text}</v></c>",
        _ => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
    };
}
