using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Finds the formulas of a workbook that a script wrote. Scripts cannot calculate, so they leave the result out or put 0, and the
/// library that reads the cells shows only that.
/// </summary>
internal static partial class UncalculatedFormulas
{
    /// <summary>By the name of the sheet.</summary>
    public static Dictionary<string, HashSet<(long Line, int Column)>> In(InputFile file)
    {
        using var archive = new ZipArchive(file.Open());
        XElement[] Elements(string part, string name)
        {
            using var stream = archive.GetEntry(part)?.Open();
            return stream is null ? []
                : [.. XDocument.Load(stream).Descendants().Where(element => element.Name.LocalName == name)];
        }

        var parts = Elements("xl/_rels/workbook.xml.rels", "Relationship").ToLookup(
            link => (string?)link.Attribute("Id"), link => (string?)link.Attribute("Target") ?? "");
        var sheets = Elements("xl/workbook.xml", "sheet").DistinctBy(sheet => (string?)sheet.Attribute("name")).Select(sheet =>
        {
            var target = parts[sheet.Attributes().FirstOrDefault(each => each.Name.LocalName == "id")?.Value].FirstOrDefault("");
            var entry = archive.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}");
            return (Name: (string?)sheet.Attribute("name") ?? "", Formulas: Formulas(entry));
        }).ToList();

        // Excel keeps a chain of what it has calculated, and a script asks whoever opens the file to calculate everything.
        var isSaved = archive.GetEntry("xl/calcChain.xml") is not null
            || Elements("docProps/app.xml", "Application")
            .Any(name => name.Value.Contains("LibreOffice", StringComparison.Ordinal))
            || sheets.Exists(sheet => sheet.Formulas.Exists(formula => formula.Result is not (null or "0" or "")));
        var doubtsZero = !isSaved || (archive.GetEntry("xl/calcChain.xml") is null
            && Elements("xl/workbook.xml", "calcPr").Any(rule => (string?)rule.Attribute("fullCalcOnLoad") is "1" or "true"));
        return sheets.ToDictionary(sheet => sheet.Name, sheet => sheet.Formulas
            .Where(formula => formula.Result is null || (doubtsZero && formula.Result is "0" or ""))
            .Select(formula => (formula.Line, formula.Column)).ToHashSet());
    }

    private static List<(long Line, int Column, string? Result)> Formulas(ZipArchiveEntry? sheet)
    {
        var formulas = new List<(long Line, int Column, string? Result)>();
        if (sheet is null || !WorkbookLimits.Holds(sheet, FormulaTag()))
        {
            return formulas;
        }

        using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true });
        var (line, column, isText) = (0L, -1, false);
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    (line, column) =
                        (long.TryParse(xml["r"], CultureInfo.InvariantCulture, out var stated) ? stated : line + 1, -1);
                    break;
                case "c":
                    column = xml["r"]?.TakeWhile(char.IsLetter).Aggregate(0, (sum, letter) => (26 * sum) + (letter & 31)) - 1
                        ?? column + 1;
                    isText = xml["t"] == "str";
                    break;
                case "f":
                    formulas.Add((line, column, null));
                    break;
                case "v" when formulas is [.., var last] && (last.Line, last.Column) == (line, column):
                    var result = !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text ? xml.Value : "";
                    formulas[^1] = last with { Result = result.Length > 0 || isText ? result : null };
                    break;
            }
        }

        return formulas;
    }

    [GeneratedRegex(@"[<:]f[\s/>]")]
    private static partial Regex FormulaTag();
}
