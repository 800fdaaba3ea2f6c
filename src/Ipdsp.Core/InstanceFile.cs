using System.Text;
using System.Text.RegularExpressions;
using Ipdsp.Core.Formats;
using Ipdsp.Core.Formats.Sheets;

namespace Ipdsp.Core;

/// <summary>Reads instances from JSON, CSV, xlsx, VRPLIB, and Solomon's and the paper's text files, and writes JSON.</summary>
public static partial class InstanceFile
{
    /// <summary>Reads a file of any format.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file does not say, or should say otherwise.</param>
    /// <param name="warn">Is told what was ignored or assumed.</param>
    /// <exception cref="InputException">The file is missing, faulty, ambiguous or past a limit.</exception>
    public static Instance Read(string path, InstanceOptions? options = null, Action<string>? warn = null) =>
        ReadInput(InputFile.FromPath(path), options, options?.Matrix is { } matrix ? InputFile.FromPath(matrix) : null, warn);

    /// <summary>Writes JSON in UTF-8. It reads back exactly, and the same instance gives the same bytes.</summary>
    public static void Write(Instance instance, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(instance);
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 15, leaveOpen: true);
        InstanceJsonWriter.Write(instance, writer);
    }

    /// <summary>Reads without touching the disk; <paramref name="matrix"/> is the file that the options name.</summary>
    [Experimental(Unstable.Id)]
    public static Instance ReadContent(
        byte[] content, string fileName, InstanceOptions? options = null, byte[]? matrix = null, Action<string>? warn = null)
    {
        var table = matrix is null ? null : InputFile.FromBytes(matrix, options?.Matrix ?? "matrix");
        return ReadInput(InputFile.FromBytes(content, fileName), options, table, warn);
    }

    /// <summary>Reads an input of any format; <paramref name="matrix"/> is the one that the options name.</summary>
    [Experimental(Unstable.Id)]
    public static Instance ReadInput(InputFile file, InstanceOptions? options, InputFile? matrix, Action<string>? warn)
    {
        options ??= new InstanceOptions();
        foreach (var input in new[] { file, matrix }.OfType<InputFile>())
        {
            (input.Encoding, input.OnWarning) = (options.Encoding, warn);
        }

        var instance = FormatOf(file) switch
        {
            InstanceFormat.Json => Overlay.Apply(InstanceJsonReader.Read(file, options), options, file),
            InstanceFormat.Dantas => Overlay.Apply(DantasReader.Read(file), options, file),
            InstanceFormat.Vrplib => Overlay.Apply(VrplibReader.Read(file, options), options, file),
            InstanceFormat.Solomon => Overlay.Apply(SolomonReader.Read(file, options), options, file),
            _ => OrderSheet.Read(file, options, matrix),
        };
        return DayOverlay.Apply(instance, options, file);
    }

    internal static string ToJson(Instance instance)
    {
        using var writer = new StringWriter();
        InstanceJsonWriter.Write(instance, writer);
        return writer.ToString();
    }

    /// <summary>By its extension, or else by its content.</summary>
    [Experimental(Unstable.Id)]
    public static InstanceFormat FormatOf(InputFile file) => Path.GetExtension(file.Name).ToLowerInvariant() switch
    {
        ".json" => InstanceFormat.Json,
        ".vrp" => InstanceFormat.Vrplib,
        ".csv" or ".tsv" or ".xlsx" or ".xlsm" => InstanceFormat.Sheet,
        _ when file.IsWorkbook() => InstanceFormat.Sheet,
        _ when file.LooksLikeJson() => InstanceFormat.Json,
        _ when DantasLabel().IsMatch(file.Head()) => InstanceFormat.Dantas,
        _ when VrplibKey().IsMatch(file.Head()) => InstanceFormat.Vrplib,
        _ when SolomonHeading().IsMatch(file.Head()) => InstanceFormat.Solomon,
        _ => InstanceFormat.Sheet,
    };

    [GeneratedRegex(@"(Problem nodes|Client demand) - \[", RegexOptions.IgnoreCase)]
    private static partial Regex DantasLabel();

    [GeneratedRegex("EDGE_WEIGHT_(TYPE|FORMAT|SECTION)|(NODE_COORD|DEMAND)_SECTION", RegexOptions.IgnoreCase)]
    private static partial Regex VrplibKey();

    [GeneratedRegex(@"NUMBER\s+CAPACITY\s[\s\S]{0,200}CUST\s+NO", RegexOptions.IgnoreCase)]
    private static partial Regex SolomonHeading();
}
