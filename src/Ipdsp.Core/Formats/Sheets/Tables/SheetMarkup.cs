using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>What a worksheet says of its cells that the library which streams their values does not pass on.</summary>
internal sealed class SheetMarkup
{
    // The library keeps all of a workbook's texts in memory. A picture does not count, unless it packs too well to be one.
    private const long MostUnpacked = 64L << 20;
    private const int MostPictureCompression = 4;

    private const int TwoLetterColumns = 26 + (26 * 26);

    private readonly List<(long Line, int Column, string? Result)> formulas = [];

    /// <summary>The formulas that a script wrote. Scripts cannot calculate, so they leave the result out or put 0.</summary>
    public HashSet<(long Line, int Column)> Uncalculated { get; private set; } = [];

    /// <summary>The rows in which a value is struck out.</summary>
    public HashSet<long> StruckOut { get; } = [];

    /// <summary>The cells that are merged with those below them.</summary>
    public List<(long Top, long Bottom, int Column)> Merges { get; } = [];

    /// <summary>By the name of the sheet. Refuses a workbook that would cost the library gigabytes to open.</summary>
    public static Dictionary<string, SheetMarkup> In(InputFile file)
    {
        using var archive = new ZipArchive(file.Open());

        // No entry yields more than it declares, so the sum bounds the work.
        var entries = archive.Entries.Where(entry => !IsPicture(entry)).ToList();
        if (entries.Sum(entry => (double)entry.Length) > MostUnpacked)
        {
            throw file.Fault("The workbook unpacks to more than the limit of 64 MB. Save the sheet alone, or as CSV.");
        }

        XElement[] Elements(string part, string name)
        {
            using var stream = archive.GetEntry(part)?.Open();
            return stream is null ? []
                : [.. XDocument.Load(stream).Descendants().Where(element => element.Name.LocalName == name)];
        }

        var struck = StruckStyles(Elements("xl/styles.xml", "styleSheet"));
        var byPart = entries.ToLookup(entry => entry.FullName, entry => Of(entry, struck, file));
        var parts = Elements("xl/_rels/workbook.xml.rels", "Relationship").ToLookup(
            link => (string?)link.Attribute("Id"), link => (string?)link.Attribute("Target") ?? "");
        var sheets = Elements("xl/workbook.xml", "sheet").DistinctBy(NameOf).ToDictionary(NameOf, sheet =>
        {
            var target = parts[sheet.Attributes().FirstOrDefault(each => each.Name.LocalName == "id")?.Value].FirstOrDefault("");
            return byPart[target.StartsWith('/') ? target[1..] : $"xl/{target}"].FirstOrDefault() ?? new();
        });

        // Excel keeps a chain of what it has calculated, and a script asks whoever opens the file to calculate everything.
        var isSaved = Elements("docProps/app.xml", "Application").Any(name => name.Value.Contains("LibreOffice"))
            || sheets.Values.Any(sheet => sheet.formulas.Exists(formula => formula.Result is not (null or "0" or "")));
        var isZeroMadeUp = archive.GetEntry("xl/calcChain.xml") is null && (!isSaved
            || Elements("xl/workbook.xml", "calcPr").Any(rule => (string?)rule.Attribute("fullCalcOnLoad") is "1" or "true"));
        foreach (var sheet in sheets.Values)
        {
            sheet.Uncalculated = [.. sheet.formulas
                .Where(formula => formula.Result is null || (isZeroMadeUp && formula.Result is "0" or ""))
                .Select(formula => (formula.Line, formula.Column))];
        }

        return sheets;
    }

    // A logo above the table is never unpacked.
    private static bool IsPicture(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("xl/media/", StringComparison.Ordinal)
        && entry.Length <= MostPictureCompression * entry.CompressedLength;

    private static string NameOf(XElement sheet) => (string?)sheet.Attribute("name") ?? "";

    private static HashSet<string> StruckStyles(XElement[] styles)
    {
        IEnumerable<(string Index, XElement Item)> Listed(string name) => styles.Elements()
            .Where(list => list.Name.LocalName == name).Elements().Select((item, index) => ($"{index}", item));
        var fonts = Listed("fonts").Where(font => font.Item.Elements().Any(mark =>
            mark.Name.LocalName == "strike" && (string?)mark.Attribute("val") is not ("0" or "false")))
            .Select(font => font.Index).ToHashSet();
        return [.. Listed("cellXfs").Where(style => fonts.Contains((string?)style.Item.Attribute("fontId") ?? ""))
            .Select(style => style.Index)];
    }

    private static SheetMarkup Of(ZipArchiveEntry part, HashSet<string> struckStyles, InputFile file)
    {
        using var stream = part.Open();
        var markup = new SheetMarkup();
        var isWorksheet = false;
        try
        {
            using var xml = XmlReader.Create(stream, new() { CheckCharacters = false });
            isWorksheet = xml.IsStartElement() && xml.LocalName == "worksheet";
            if (isWorksheet)
            {
                markup.Read(xml, struckStyles, file);
            }
        }
        catch (XmlException) when (!isWorksheet)
        {
            // Such as a printer's settings.
        }

        return markup;
    }

    // The library makes room for every column up to the one that a cell names.
    private static int? ColumnOf(string? address, InputFile file) => address?.TakeWhile(letter => !char.IsAsciiDigit(letter))
        .Aggregate(0, (sum, letter) => sum <= TwoLetterColumns ? (26 * sum) + (letter & 31)
            : throw file.Fault("The workbook has a cell past the limit of 16,384 columns. Save it again, or as CSV.")) - 1;

    private static long? LineOf(string? address) =>
        long.TryParse(string.Concat(address?.SkipWhile(char.IsLetter) ?? ""), CultureInfo.InvariantCulture, out var line)
            ? line
            : null;

    private void Read(XmlReader xml, HashSet<string> struckStyles, InputFile file)
    {
        var (line, column, isText, isStruck) = (0L, -1, false, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (line, column, isStruck) = (LineOf(xml["r"]) ?? line + 1, -1, false);
                    break;
                case (XmlNodeType.EndElement, "row") when isStruck:
                    StruckOut.Add(line);
                    break;
                case (XmlNodeType.Element, "c"):
                    (column, isText) = (ColumnOf(xml["r"], file) ?? column + 1, xml["t"] == "str");
                    isStruck |= struckStyles.Count > 0 && !xml.IsEmptyElement && struckStyles.Contains(xml["s"] ?? "0");
                    break;
                case (XmlNodeType.Element, "f"):
                    formulas.Add((line, column, null));
                    break;
                case (XmlNodeType.Element, "v") when formulas is [.., var last] && (last.Line, last.Column) == (line, column):
                    var result = !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text ? xml.Value : "";
                    formulas[^1] = last with { Result = result.Length > 0 || isText ? result : null };
                    break;
                case (XmlNodeType.Element, "mergeCell") when xml["ref"]?.Split(':') is [var first, var end]
                    && (LineOf(first), LineOf(end)) is ({ } top, { } bottom) && bottom > top:
                    Merges.Add((top, bottom, ColumnOf(first, file)!.Value));
                    break;
            }
        }
    }
}
