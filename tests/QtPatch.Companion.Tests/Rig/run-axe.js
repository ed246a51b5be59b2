// Resolves to what axe finds serious in the page as it is.
async scheme => {
  const { violations } = await axe.run(document, { resultTypes: ['violations'] });
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id} in ${scheme}: ${nodes[0].html}`);
}
