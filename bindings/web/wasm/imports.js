// Tells the linker that JavaScript supplies this. src/core/engine.ts does.
/* global mergeInto, LibraryManager */
mergeInto(LibraryManager.library, { earshot_web_progress: function () {} });
