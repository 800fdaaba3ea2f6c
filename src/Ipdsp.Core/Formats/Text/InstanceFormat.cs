namespace Ipdsp.Core.Formats;

[Experimental(Unstable.Id)]
public enum InstanceFormat
{
    Json,
    Dantas,
    Vrplib,
    Sheet,
    Solomon,
}
