import { createHash, type Hash } from "node:crypto";
import { Refusal } from "../../base/refusal.ts";
import type { PublicKey } from "../signature/public-key.ts";
import { parseSignature, signerOf, verifyHash } from "../signature/signature.ts";
import type { SourceFile } from "../source-file.ts";
import { MIB, SLOT_BYTES } from "./layout.ts";

export const PIECE_BYTES: number = MIB;
/** All that a slot holds, and the archive's headers. */
export const MAX_BUNDLE_BYTES: number = SLOT_BYTES + MIB;

export function tooLarge(): Refusal {
  return new Refusal(
    `it is over the ${SLOT_BYTES / MIB} MiB of a slot; give the file that "make firmware" wrote`,
  );
}

/**
 * A file whose signature holds. It is too large for memory, and its owner can change it at any moment. So the
 * hash is noted after each piece as it is verified, and a later reading gives a piece only if that comes out again.
 */
export class SignedFile {
  private readonly hashesSoFar: Buffer[] = [];

  constructor(
    private readonly file: SourceFile,
    signatureText: string,
    trustedKeys: readonly PublicKey[],
    onProgress: (share: number) => void,
  ) {
    const signature = parseSignature(signatureText);
    const key = signerOf(signature, trustedKeys);
    if (!signature.isPrehashed)
      throw new Refusal('its signature is of the legacy kind; sign it again with "minisign -S -H"');
    if (file.size > MAX_BUNDLE_BYTES) throw tooLarge();
    const hash = createHash("blake2b512");
    for (const [position] of this.hashedPieces(hash)) {
      this.hashesSoFar.push(hash.copy().digest());
      onProgress(position / file.size);
    }
    verifyHash(hash.digest(), signature, key);
  }

  /** Each piece is overwritten by the next. */
  *pieces(): Generator<[position: number, piece: Buffer]> {
    const hash = createHash("blake2b512");
    for (const [position, piece] of this.hashedPieces(hash)) {
      if (!this.hashesSoFar[position / PIECE_BYTES]?.equals(hash.copy().digest()))
        throw new Refusal("it changed while it was being installed; try again");
      yield [position, piece];
    }
  }

  private *hashedPieces(hash: Hash): Generator<[position: number, piece: Buffer]> {
    const buffer = Buffer.allocUnsafe(PIECE_BYTES);
    for (let position = 0; position < this.file.size; position += PIECE_BYTES) {
      const piece = this.file.read(buffer.subarray(0, this.file.size - position), position);
      hash.update(piece);
      yield [position, piece];
    }
  }
}
