namespace Ipdsp;

/// <summary>Finds files of the checkout from inside a test run.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>A project's own output folder, in the configuration that the tests were built in.</summary>
    public static string OutputOf(params string[] project)
    {
        var framework = new DirectoryInfo(AppContext.BaseDirectory);
        return PathOf([.. project, "bin", framework.Parent!.Name, framework.Name]);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "IpdspFunctions.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException("The tests must run inside a checkout.");
    }
}
