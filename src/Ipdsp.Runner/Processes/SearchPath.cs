namespace Ipdsp.Runner.Processes;

public static class SearchPath
{
    public static string[] Folders =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The program in the first folder that has it. On Windows it ends in .exe, or else in the extension.</summary>
    public static string? Find(string program, IEnumerable<string> folders, string extension = "")
    {
        string[] names = OperatingSystem.IsWindows() ? [$"{program}.exe", program + extension] : [program];
        return folders.SelectMany(_ => names, (folder, name) => Path.GetFullPath(Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
    }
}
