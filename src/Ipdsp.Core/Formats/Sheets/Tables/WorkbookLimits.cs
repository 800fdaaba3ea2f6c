using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Refuses a workbook that would take gigabytes to open, before the library that would spend them sees it.</summary>
internal static partial class WorkbookLimits
{
    private const long MostUnpacked = 64L << 20;

    public static void Enforce(InputFile file)
    {
        // No entry yields more than it declares, so the sum bounds the work.
        using var archive = new ZipArchive(file.Open());
        var parsed = archive.Entries.Where(entry => !IsPicture(entry)).ToList();
        if (parsed.Sum(entry => (double)entry.Length) > MostUnpacked)
        {
            throw file.Fault("The workbook unpacks to more than the limit of 64 MB. Save the sheet alone, or as CSV.");
        }

        // The library makes room for every column up to the one that a cell names.
        if (parsed.Exists(entry => Holds(entry, FourLetterColumn())))
        {
            throw file.Fault("The workbook has a cell past the limit of 16,384 columns. Save it again, or as CSV.");
        }
    }

    // A logo above the table is never unpacked.
    private static bool IsPicture(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("xl/media/", StringComparison.Ordinal) && entry.Length <= 4 * entry.CompressedLength;

    /// <summary>Whether the text of a part matches a short pattern anywhere.</summary>
    public static bool Holds(ZipArchiveEntry entry, Regex pattern)
    {
        const int Overlap = 1024;
        using var reader = new StreamReader(entry.Open(), bufferSize: 1 << 15);
        var window = new char[1 << 15];
        while (reader.ReadBlock(window.AsSpan(Overlap)) is > 0 and var count)
        {
            if (pattern.IsMatch(window.AsSpan(0, Overlap + count)))
            {
                return true;
            }

            window.AsSpan(count, Overlap).CopyTo(window);
        }

        return false;
    }

    [GeneratedRegex("""r\s*=\s*["'][^0-9"'<>]{4}(?<=[<:]c\s([^<>]{0,200}\s)?r\s*=\s*.{5})""")]
    private static partial Regex FourLetterColumn();
}
