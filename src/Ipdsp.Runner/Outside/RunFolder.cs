using Ipdsp.Runner.Processes;

namespace Ipdsp.Runner.Outside;

/// <summary>The temporary folder that holds an outside solver's instance, its plan, and whatever it writes beside that.</summary>
public sealed class RunFolder : IDisposable
{
    private const int MostLogs = 100;
    private const int MostBytesOfLogs = 8 << 20;

    private readonly List<string> ours;

    /// <exception cref="InputException">The solver cannot be started.</exception>
    public RunFolder(OutsideSolver solver)
    {
        var programs = solver.WithFiles(files => ExecuteBit.Lacking(solver, files));
        Location = Directory.CreateTempSubdirectory("ipdsp-run-").FullName;
        (Solver, ours) = (solver, [solver.InstanceIn(Location), solver.PlanIn(Location)]);
        if (programs.Count > 0)
        {
            var (mirror, program) = (Path.Combine(Location, "solver"), solver.ProgramPath());
            ours.AddRange(ExecuteBit.Mirror(solver.Folder, mirror, programs));
            program = programs.Contains(program) ? Path.Combine(mirror, Path.GetRelativePath(solver.Folder, program)) : program;
            Solver = solver with { Folder = mirror, Command = [program, .. solver.Command.Skip(1)] };
        }
    }

    public string Location { get; }

    /// <summary>The solver as it is to be started.</summary>
    public OutsideSolver Solver { get; }

    /// <summary>The files that the program has left here, by their path in the folder. The largest lose their middle.</summary>
    public Dictionary<string, byte[]> ReadLogs()
    {
        Dictionary<string, byte[]> logs = [];

        // The program may have deleted the folder, or left what we may not read. That must not cost the run.
        Fallible.Try(() =>
        {
            var all = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };
            FileInfo[] files = [.. new DirectoryInfo(Location).EnumerateFiles("*", all)
                .Where(file => file.Length > 0 && !ours.Contains(file.FullName))
                .OrderByDescending(file => file.Extension == ".log").ThenByDescending(file => file.LastWriteTimeUtc)
                .Take(MostLogs).OrderBy(file => file.Length)];
            var room = MostBytesOfLogs;
            foreach (var (index, file) in files.Index())
            {
                var content = Ends(file, room / (files.Length - index));
                (logs[Path.GetRelativePath(Location, file.FullName)], room) = (content, room - content.Length);
            }
        });
        return logs;
    }

    public void Dispose() => Delete(Location);

    // The program may have deleted it, or left what we may not.
    internal static void Delete(string folder) => Fallible.Try(() => Directory.Delete(folder, recursive: true));

    private static byte[] Ends(FileInfo file, int most)
    {
        if (file.Length <= most)
        {
            return File.ReadAllBytes(file.FullName);
        }

        using var reader = new BinaryReader(file.OpenRead());
        var start = reader.ReadBytes(most / 2);
        reader.BaseStream.Seek(-start.Length, SeekOrigin.End);
        var gap = FormattableString.Invariant($"\n[Ipdsp has left out {file.Length - (2 * start.Length):N0} bytes here.]\n");
        return [.. start, .. Encoding.UTF8.GetBytes(gap), .. reader.ReadBytes(start.Length)];
    }
}
