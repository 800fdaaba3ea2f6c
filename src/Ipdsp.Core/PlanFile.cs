using Ipdsp.Core.Formats;

namespace Ipdsp.Core;

/// <summary>Reads and writes plans as JSON: ipdsp-plan/1, /2 for a working day, or /3 for one with products.</summary>
public static class PlanFile
{
    /// <summary>Reads a plan. Whether it is valid is for <see cref="PlanChecker"/> to say.</summary>
    /// <exception cref="InputException">The file is missing, or is not a plan.</exception>
    public static Plan Read(string path) => PlanJson.Read(PlanJson.Parse(InputFile.FromPath(path)));

    /// <summary>The plan document, whose figures read back exactly.</summary>
    public static string ToJson(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return PlanJson.Write(plan);
    }
}
