/** electron-builder.yml, packed around `CAVERN_ELECTRON` instead of a download. */
const { FuseV1Options, getCurrentFuseWire } = require('@electron/fuses');
const { dirname } = require('node:path');

module.exports = async () => {
  const electron = process.env.CAVERN_ELECTRON;
  const hasNewestFuse = FuseV1Options.GrantFileProtocolExtraPrivileges in (await getCurrentFuseWire(electron));
  return {
    extends: 'electron-builder.yml',
    electronDist: dirname(electron),
    electronFuses: hasNewestFuse ? {} : { grantFileProtocolExtraPrivileges: null },
  };
};
