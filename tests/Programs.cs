namespace Ipdsp;

/// <summary>Finds the programs that some tests need, and are skipped without.</summary>
internal static class Programs
{
    /// <summary>The first of these programs that is on the PATH.</summary>
    public static string? Find(params string[] names) =>
        (from name in names
         from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
         select Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name)).FirstOrDefault(File.Exists);
}
