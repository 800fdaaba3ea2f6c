using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Ipdsp.Pipeline.Storage;
using Ipdsp.Solvers;

namespace Ipdsp.Pipeline.Runners;

/// <summary>The build and the machine that a record names as its source.</summary>
public static class HostIdentity
{
    private static readonly Assembly Solvers = typeof(Solver).Assembly;

    /// <summary>The version, the commit, and a hash of the compiled code, which also tells uncommitted changes apart.</summary>
    public static string Build { get; } = DescribeBuild();

    public static string OrTools { get; } =
        Solvers.GetReferencedAssemblies().FirstOrDefault(name => name.Name == "Google.OrTools")?.Version?.ToString(3) ?? "none";

    public static string Cpu { get; } = X86Base.IsSupported ? BrandOfX86() : RuntimeInformation.RuntimeIdentifier;

    private static string DescribeBuild()
    {
        var version = Solvers.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+');
        var commit = version is [_, { Length: >= 7 } sha] ? $"{sha[..7]}." : "";
        var code = ContentHash.Of($"{typeof(Instance).Module.ModuleVersionId}{Solvers.ManifestModule.ModuleVersionId}");
        return $"{version[0]}+{commit}{code[..8]}";
    }

    private static string BrandOfX86()
    {
        const int FirstBrandLeaf = unchecked((int)0x80000002);
        int[] words = [.. Enumerable.Range(FirstBrandLeaf, 3)
            .Select(leaf => X86Base.CpuId(leaf, 0))
            .SelectMany(registers => new[] { registers.Eax, registers.Ebx, registers.Ecx, registers.Edx })];
        return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(words.AsSpan())).Trim('\0', ' ');
    }
}
