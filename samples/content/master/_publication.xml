<Publication xmlns="http://www.tridion.com/ContentManager/5.0" ID="tcm:0-1-1">
  <Title>Fernhill Master</Title>
  <PublicationURL>/</PublicationURL>
  <Metadata>
    <Metadata xmlns="urn:fernhill">
      <culture>en-GB</culture>
    </Metadata>
  </Metadata>
</Publication>
