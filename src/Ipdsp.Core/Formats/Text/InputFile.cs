using System.Buffers;
using System.IO.Pipelines;

namespace Ipdsp.Core.Formats;

/// <summary>A named input that can be read from its start any number of times, and that words its own faults.</summary>
[Experimental(Unstable.Id)]
public sealed class InputFile
{
    private readonly Func<Stream> open;
    private readonly HashSet<string> warned = [];
    private Encoding? assumed;

    private InputFile(string name, long length, Func<Stream> open)
    {
        (Name, Length, this.open) = (name, length, open);
        if (length > Limits.InstanceFileBytes)
        {
            throw TooLarge(name);
        }
    }

    public string Name { get; }

    /// <summary>In bytes.</summary>
    internal long Length { get; }

    /// <summary>The name without folder and extension, whichever system the path was written on.</summary>
    internal string Stem => Path.GetFileNameWithoutExtension(Name.Replace('\\', '/'));

    /// <summary>The encoding of text without a byte-order mark; null for UTF-8.</summary>
    internal string? EncodingName { get; set; }

    public Action<string>? OnWarning { get; set; }

    /// <summary>Is told how a sheet was read.</summary>
    internal Action<string>? OnReading { get; set; }

    public static InputFile FromBytes(byte[] content, string name) =>
        new(name, content.Length, () => new MemoryStream(content, writable: false));

    public static InputFile FromPath(string path)
    {
        using var stream = OpenPath(path);
        return stream.CanSeek && stream.Length > 0 ? new(path, stream.Length, () => OpenPath(path)) : FromStream(stream, path);
    }

    /// <summary>Takes in a pipe, which can be read only once.</summary>
    public static InputFile FromStream(Stream stream, string name)
    {
        // A pipe's blocks, unlike a buffer that doubles, hold no more than the limit when the limit is met.
        var reading = PipeReader.Create(stream).ReadAtLeastAsync((int)Limits.InstanceFileBytes + 1);
        var content = reading.AsTask().GetAwaiter().GetResult().Buffer;
        return content.Length > Limits.InstanceFileBytes ? throw TooLarge(name) : FromBytes(content.ToArray(), name);
    }

    internal Stream Open() => open();

    // A larger buffer would lie on the large-object heap, and every few files would cost a full collection.
    public TextReader OpenText() => new StreamReader(
        encoding: UnmarkedEncoding(), stream: Open(), detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 13);

    /// <summary>The first bytes, by which a kind of file is known.</summary>
    internal byte[] Signature()
    {
        using var reader = new BinaryReader(Open());
        return reader.ReadBytes(4);
    }

    /// <summary>The start of the text, enough to tell its format.</summary>
    internal string Head()
    {
        using var reader = OpenText();
        var head = new char[32 * 1024];
        return new string(head, 0, reader.ReadBlock(head));
    }

    internal bool LooksLikeJson() => !IsWorkbook() && Head().TrimStart() is ['{' or '[', ..] or ['/', '/' or '*', ..];

    /// <summary>Whether it is a zip archive, as xlsx is, or in the older container of xls.</summary>
    internal bool IsWorkbook() => Signature() is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    internal InputException Fault(string message, Exception? cause = null) => new($"{Name}: {message}", cause);

    internal InputException Fault(long line, string message) => new($"{Name}, line {line}: {message}");

    internal InputException Ask(string question, params Answer[] choices) => new Question(Name, question, choices).Fault();

    internal void Explain(string reading) => OnReading?.Invoke($"{Name}: {reading}");

    internal void Warn(string message) => Tell($"{Name}: {message}");

    internal void WarnAt(string place, string message) => Tell($"{Name}, {place}: {message}");

    /// <summary>Builds a part of the model, whose own faults do not know the file.</summary>
    internal T Naming<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (InputException fault)
        {
            throw Fault(fault.Message, fault);
        }
    }

    private static InputException TooLarge(string name) => new($"{name}: The file is over the limit of 256 MB.");

    private static FileStream OpenPath(string path)
    {
        try
        {
            // A spreadsheet program keeps its file open for writing while the planner works in it.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "This is a folder. Name a file in it."
                : fault is FileNotFoundException or DirectoryNotFoundException ? "There is no such file."
                : $"The file cannot be read. {fault.Message}";
            throw new InputException($"{path}: {cause}", fault);
        }
    }

    private Encoding UnmarkedEncoding()
    {
        var signature = Signature();
        if (EncodingName is { } name && signature is not [0xEF, 0xBB, 0xBF, ..])
        {
            return Naming(() => Encodings.Named(name));
        }

        if (Array.IndexOf(signature, (byte)0) is >= 0 and var zero)
        {
            return zero % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        return assumed ??= Utf8OrWindows1252(isMarked: signature is [0xEF, 0xBB, 0xBF, ..]);
    }

    // No file says which code page it is in, so the user is told which one is assumed.
    private Encoding Utf8OrWindows1252(bool isMarked)
    {
        if (Encodings.FirstLines(Open()) is not ({ } line, var accented))
        {
            return Encoding.UTF8;
        }

        // Either reading would garble some names.
        if (isMarked || accented is not null)
        {
            const string Cure = "Open it as UTF-8, type the broken letters again, and save it.";
            throw Fault(line, isMarked ? $"The text is marked as UTF-8, but is not. {Cure}"
                : $"The text is not UTF-8 here, though it is on line {accented}. {Cure} " +
                    "If all of it is in one code page, give --encoding.");
        }

        WarnAt(
            $"line {line}",
            "The text is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8 or give --encoding.");
        return Encodings.Named("windows-1252");
    }

    private void Tell(string warning)
    {
        if (warned.Add(warning))
        {
            OnWarning?.Invoke(warning);
        }
    }
}
