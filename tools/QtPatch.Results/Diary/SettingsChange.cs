using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>The patch's settings were changed, so results from before it were judged by other ones.</summary>
/// <param name="FormulaBefore">Null unless the formula is known to have been changed.</param>
/// <param name="IsUndescribed">What was changed is not known, so it may have been the formula.</param>
public sealed record SettingsChange(long TimeMs, QtcFormula? FormulaBefore = null, bool IsUndescribed = false);
