namespace Ipdsp.Runner.Outside;

/// <summary>The temporary folder that holds an outside solver's instance and plan.</summary>
public static class RunFolder
{
    public static string Create() => Directory.CreateTempSubdirectory("ipdsp-run-").FullName;

    public static void Delete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The program has deleted it, or left what we may not. That must not cost the run.
        }
    }
}
