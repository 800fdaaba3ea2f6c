using System.Text;

namespace Ipdsp.Hosting;

/// <summary>
/// What Ipdsp has written in a folder and below: a hidden file with a line for each content that a name has had. Lines are only
/// added, and before the file takes that content, so that a file is known wherever a crash falls.
/// </summary>
internal sealed class WriteLog
{
    private const string Prefix = ".ipdsp-written-";

    // Ten seconds: far longer than another command holds the file, and not so long that a stuck one seems to hang this.
    private const int MostTries = 100;

    private readonly string folder;
    private readonly Dictionary<string, List<Entry>> byName = [];

    public WriteLog(string folder)
    {
        this.folder = folder;
        var paths = Directory.Exists(folder) ? Directory.GetFiles(folder, $"{Prefix}*") : [];
        foreach (var line in paths.SelectMany(path => Read(path).Split('\n')))
        {
            if (line.TrimEnd('\r').Split('\t') is [var hash, var kind, var name])
            {
                Remember(new(hash, kind, Uri.UnescapeDataString(name)));
            }
        }
    }

    public IEnumerable<Entry> Entries => byName.Values.SelectMany(entries => entries);

    // Each user has a file of their own, since in a shared folder they may not add to another's.
    private string OwnPath => Path.Combine(folder, Prefix + ContentHash.Of(Environment.UserName)[..4]);

    public IReadOnlyList<Entry> Of(string name) => byName.GetValueOrDefault(name.ToUpperInvariant(), []);

    public void Add(Entry entry)
    {
        if (Of(entry.Name).Contains(entry))
        {
            return;
        }

        using var file = Open(OwnPath, FileMode.Append, FileAccess.Write, FileShare.None);
        var length = file.Length;
        try
        {
            var name = string.Join('/', entry.Name.Split('/').Select(Uri.EscapeDataString));
            file.Write(Encoding.UTF8.GetBytes($"{entry.Hash}\t{entry.Kind}\t{name}\n"));
            Remember(entry);
        }
        catch (IOException)
        {
            file.SetLength(length);
            if (length == 0)
            {
                file.Dispose();
                File.Delete(OwnPath);
            }

            throw;
        }
    }

    private static string Read(string path)
    {
        try
        {
            using var reader = new StreamReader(Open(path, FileMode.Open, FileAccess.Read, FileShare.Read));
            return reader.ReadToEnd();
        }
        catch (UnauthorizedAccessException)
        {
            // Another user keeps it private, and so keeps the files that it lists.
            return "";
        }
    }

    // Commands that work in one folder at once take turns.
    private static FileStream Open(string path, FileMode mode, FileAccess access, FileShare share)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                return new FileStream(path, mode, access, share, bufferSize: 0);
            }
            catch (IOException) when (tries < MostTries && File.Exists(path))
            {
                Thread.Sleep(LockFile.RetryInterval);
            }
        }
    }

    // Names that differ only in case are one file on Windows and macOS. Elsewhere the hash tells them apart.
    private void Remember(Entry entry) => byName[entry.Name.ToUpperInvariant()] = [.. Of(entry.Name), entry];

    /// <param name="Name">Relative to the folder, with forward slashes.</param>
    public sealed record Entry(string Hash, string Kind, string Name);
}
