namespace Ipdsp.Core.Formats;

/// <summary>A named input that can be read from its start any number of times, and that words its own faults.</summary>
[Experimental(Unstable.Id)]
public sealed class InputFile
{
    private readonly Func<Stream> open;
    private readonly HashSet<string> warned = [];

    private InputFile(string name, long length, Func<Stream> open)
    {
        Name = name;
        this.open = open;
        if (length > Limits.InstanceFileBytes)
        {
            throw Fault("The file is over the limit of 256 MB.");
        }
    }

    public string Name { get; }

    /// <summary>The name without folder and extension, whichever system the path was written on.</summary>
    internal string Stem => Path.GetFileNameWithoutExtension(Name.Replace('\\', '/'));

    /// <summary>The encoding of text without a byte-order mark; null for UTF-8.</summary>
    internal string? Encoding { get; set; }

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
        // Blocks, unlike a buffer that doubles, hold no more than the limit when the limit is met.
        var blocks = new List<ReadOnlyMemory<byte>>();
        var length = 0L;
        do
        {
            var block = new byte[1 << 20];
            blocks.Add(block.AsMemory(0, stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false)));
            length += blocks[^1].Length;
        }
        while (!blocks[^1].IsEmpty && length <= Limits.InstanceFileBytes);

        var content = new Lazy<byte[]>(() => Join(blocks, (int)length));
        return new(name, length, () => new MemoryStream(content.Value, writable: false));
    }

    internal Stream Open() => open();

    public TextReader OpenText() => TextDecoding.Open(this);

    internal bool StartsWith(ReadOnlySpan<byte> signature)
    {
        using var stream = Open();
        Span<byte> head = stackalloc byte[signature.Length];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)].SequenceEqual(signature);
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
    internal bool IsWorkbook() => StartsWith("PK\u0003\u0004"u8) || StartsWith([0xD0, 0xCF, 0x11, 0xE0]);

    internal InputException Fault(string message, Exception? cause = null) => new($"{Name}: {message}", cause);

    internal InputException Fault(long line, string message) => new($"{Name}, line {line}: {message}");

    internal InputException Ask(string question, params Answer[] choices) => new Question(Name, question, choices).Fault();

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

    private static byte[] Join(List<ReadOnlyMemory<byte>> blocks, int length)
    {
        var content = new MemoryStream(length);
        blocks.ForEach(block => content.Write(block.Span));
        blocks.Clear();
        return content.GetBuffer();
    }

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

    private void Tell(string warning)
    {
        if (warned.Add(warning))
        {
            OnWarning?.Invoke(warning);
        }
    }
}
