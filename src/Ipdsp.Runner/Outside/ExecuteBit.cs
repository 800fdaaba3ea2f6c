using System.Runtime.InteropServices;

namespace Ipdsp.Runner.Outside;

/// <summary>
/// Lets a solver start although its programs may not be run where they lie, as in a read-only package that has lost their modes.
/// It then starts in a mirror of its folder, with copies of those programs and links to all else.
/// </summary>
internal static class ExecuteBit
{
    private const int MayRun = 1;

    /// <summary>The programs to copy; none if the solver can start as it is.</summary>
    /// <exception cref="InputException">A copy would not help.</exception>
    public static List<string> Lacking(OutsideSolver solver, SolverFiles files)
    {
        var program = solver.ProgramPath();
        List<string> lacking = [.. files.Code.Where(path =>
            !IsSet(path) && solver.Holds(path) && (SolverFiles.IsScript(path) || SolverFiles.IsBinary(path)))];
        if (!IsSet(program) && !lacking.Contains(program))
        {
            var remedy = solver.Holds(program)
                ? "If it is a script, start the command with its interpreter, such as \"python3\" or \"sh\"."
                : $"Give it its run bit with chmod +x, or put it in {solver.Folder}.";
            throw new InputException($"The solver \"{solver.Name}\" cannot start: {program} may not be run. {remedy}");
        }

        // A script that is handed to its interpreter needs no bit, and neither does a library.
        bool NeedsBit(string path) => path == program || (SolverFiles.IsBinary(path) && !SolverFiles.IsModule(path));
        return lacking.Exists(NeedsBit) ? lacking : [];
    }

    /// <returns>The copies that it has made.</returns>
    public static List<string> Mirror(string folder, string mirror, List<string> programs)
    {
        List<string> copies = [];
        Directory.CreateDirectory(mirror);
        foreach (var entry in Directory.GetFileSystemEntries(folder))
        {
            var target = Path.Combine(mirror, Path.GetFileName(entry));
            if (programs.Contains(entry) && !OperatingSystem.IsWindows())
            {
                File.Copy(entry, target);
                File.SetUnixFileMode(target, UnixFileMode.UserRead | UnixFileMode.UserExecute);
                copies.Add(target);
            }
            else if (programs.Exists(path => path.StartsWith($"{entry}/", StringComparison.Ordinal)))
            {
                copies.AddRange(Mirror(entry, target, programs));
            }
            else
            {
                File.CreateSymbolicLink(target, entry);
            }
        }

        return copies;
    }

    // Unlike the file's mode, this also knows of a disk from which nothing may be run.
    private static bool IsSet(string path) =>
        OperatingSystem.IsWindows() || Access(Encoding.UTF8.GetBytes($"{path}\0"), MayRun) == 0;

    [DllImport("libc", EntryPoint = "access")]
    private static extern int Access(byte[] path, int mode);
}
