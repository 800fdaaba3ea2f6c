using System.Diagnostics;
using System.Globalization;

namespace Ipdsp.Pipeline.Tests.Harness;

/// <summary>What the faulty runner has noted of each solve, and the switches that it obeys.</summary>
internal sealed class Journal(string folder)
{
    public string Folder { get; } = Directory.CreateDirectory(folder).FullName;

    public IReadOnlyList<JournalEntry> Entries =>
    [
        .. Directory.GetFiles(Folder, "*.journal")
            .SelectMany(file => WholeLines(file).Select(line => line.Split('|')).Select(fields => new JournalEntry(
                fields[0] == "start",
                fields[1],
                int.Parse(fields[2], CultureInfo.InvariantCulture),
                fields[3],
                long.Parse(fields[4], CultureInfo.InvariantCulture),
                int.Parse(Path.GetFileNameWithoutExtension(file), CultureInfo.InvariantCulture))))
            .OrderBy(entry => entry.Ticks),
    ];

    /// <summary>Whether any runner that has written here is still a live process.</summary>
    public bool AnyRunnerLives => Entries.Select(entry => entry.Pid).Distinct().Any(Lives);

    public IReadOnlyList<JournalEntry> Starts(string prefix = "") =>
        [.. Entries.Where(entry => entry.IsStart && entry.Instance.StartsWith(prefix, StringComparison.Ordinal))];

    /// <summary>Lets the runs on instances named "held" end.</summary>
    public void Release() => File.WriteAllText(Path.Combine(Folder, "released"), "");

    /// <summary>Makes every run behave from now on.</summary>
    public void Mend() => File.WriteAllText(Path.Combine(Folder, "mended"), "");

    public static bool Lives(int pid)
    {
        try
        {
            using var process = Process.GetProcessById(pid);
            return process.WorkingSet64 > 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    private static string[] WholeLines(string file)
    {
        using var reader = new StreamReader(new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd().Split('\n')[..^1];
    }
}

internal sealed record JournalEntry(bool IsStart, string Instance, int Seed, string Host, long Ticks, int Pid);
