namespace QtPatch.Boards;

public enum FrontEndChip
{
    Ads1293,
    Max30003,
}
