using Ipdsp.Core.Formats;
using Ipdsp.Core.Formats.Sheets;
using Ipdsp.Core.Formats.Vroom;

namespace Ipdsp.Core;

/// <summary>Reads instances from JSON (ours and VROOM's), CSV, xlsx, VRPLIB and two text formats, and writes JSON.</summary>
public static partial class InstanceFile
{
    /// <summary>Reads a file of any format.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file does not say, or should say otherwise.</param>
    /// <param name="warn">Is told what was ignored or assumed.</param>
    /// <exception cref="InputException">The file is missing, faulty, ambiguous or past a limit.</exception>
    public static Instance Read(string path, InstanceOptions? options = null, Action<string>? warn = null) =>
        ReadInput(InputFile.FromPath(path), options, InputFile.FromPath, warn);

    /// <summary>Writes JSON in UTF-8. It reads back exactly, and the same instance gives the same bytes.</summary>
    public static void Write(Instance instance, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(instance);
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 13, leaveOpen: true);
        InstanceJsonWriter.Write(instance, writer);
    }

    /// <summary>What <see cref="Write"/> writes.</summary>
    [Experimental(Unstable.Id)]
    public static byte[] ToBytes(Instance instance)
    {
        using var content = new MemoryStream();
        Write(instance, content);
        return content.ToArray();
    }

    /// <summary>Reads without touching the disk; <paramref name="others"/> holds the files that the options name.</summary>
    [Experimental(Unstable.Id)]
    public static Instance ReadContent(
        byte[] content, string fileName, InstanceOptions? options = null, IReadOnlyDictionary<string, byte[]>? others = null,
        Action<string>? warn = null, Action<string>? explain = null)
    {
        InputFile Open(string path) => InputFile.FromBytes(
            others?.GetValueOrDefault(path) ?? throw new InputException($"{fileName}: {Quote.Of(path)} was not supplied."), path);
        return ReadInput(InputFile.FromBytes(content, fileName), options, Open, warn, explain);
    }

    /// <summary>Reads an input of any format.</summary>
    /// <param name="file">The input.</param>
    /// <param name="options">What it does not say, or should say otherwise.</param>
    /// <param name="open">Opens a file that the options name.</param>
    /// <param name="warn">Is told what was ignored or assumed.</param>
    /// <param name="explain">Is told how a sheet was read, a line at a time.</param>
    [Experimental(Unstable.Id)]
    public static Instance ReadInput(
        InputFile file, InstanceOptions? options, Func<string, InputFile> open, Action<string>? warn,
        Action<string>? explain = null)
    {
        var hasOptions = options is not null;
        options ??= new InstanceOptions();
        InputFile Prepared(InputFile input)
        {
            (input.EncodingName, input.OnWarning, input.OnReading) = (options.Encoding, warn, explain);
            return input;
        }

        var others = options.Files().ToDictionary(path => path, path => Prepared(open(path)));
        var format = FormatOf(Prepared(file));
        var instance = format switch
        {
            InstanceFormat.Json => ReadJson(file, ref options, others),
            InstanceFormat.Dantas => new DantasReader(file).Read(),
            InstanceFormat.Vrplib => VrplibReader.Read(file, options),
            InstanceFormat.Solomon => SolomonReader.Read(file, options),
            _ => PlannerFiles.Read(file, ref options, others),
        };

        instance = format == InstanceFormat.Sheet ? instance : FetchedRoads.For(instance, options.Roads, file);
        options = options with { Roads = null, KeepsDelivered = false };

        // Only a sheet brings options of its own. The first comparison in a process costs milliseconds, which each run would pay.
        var isOverlaid = (hasOptions || format == InstanceFormat.Sheet) && options != new InstanceOptions();
        return VehicleOptions.Apply(
            isOverlaid ? Overlay.Apply(instance, options, file, format) : instance, options,
            options.Usual is { } usual ? others[usual] : null, isSheet: format == InstanceFormat.Sheet);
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

    // The options lose those that have been used.
    private static Instance ReadJson(InputFile file, ref InstanceOptions options, Dictionary<string, InputFile> others)
    {
        var (root, given) = (JsonField.Parse(file, InstanceJsonReader.LimitOf), options);
        var isVroom = VroomReader.Recognises(root);
        options = (isVroom ? VroomTravel.Unused(given) : given) with { Ignore = [] };
        return isVroom ? new VroomReader(root, file, given).Read(others) : new InstanceJsonReader(root, given).Read(file);
    }

    [GeneratedRegex(@"(Problem nodes|Client demand) - \[", RegexOptions.IgnoreCase)]
    private static partial Regex DantasLabel();

    [GeneratedRegex("EDGE_WEIGHT_(TYPE|FORMAT|SECTION)|(NODE_COORD|DEMAND)_SECTION", RegexOptions.IgnoreCase)]
    private static partial Regex VrplibKey();

    [GeneratedRegex(@"NUMBER\s+CAPACITY\s[\s\S]{0,200}CUST\s+NO", RegexOptions.IgnoreCase)]
    private static partial Regex SolomonHeading();
}
